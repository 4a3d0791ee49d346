import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Hint } from "../../components/layout";
import { ProblemNotice } from "../../components/ProblemNotice";
import { useSession } from "../../session";
import { IndexNotice } from "./IndexNotice";

/** At the top of each tab: the study's data, or what is wrong with it. */
export function SetupSummary(): ReactElement | null {
  const { reading, show } = useSession();
  if (reading.state === "none") return null;
  if (reading.state === "failed") {
    const { text, fixes } = reading.problem;
    return (
      <ProblemNotice problem={{ text, fixes: fixes.length > 0 ? fixes : [{ label: "Go to Data", tab: "Data" }] }} />
    );
  }
  return (
    <>
      <Hint>
        {reading.state === "read" ? `${reading.description.summary}. ` : "Reading the data… "}
        <Link inline style={{ fontSize: "inherit" }} onClick={() => show("Data")}>
          Change
        </Link>
      </Hint>
      <IndexNotice />
    </>
  );
}
