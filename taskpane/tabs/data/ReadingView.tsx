import { Link, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Figures } from "../../components/Figures";
import { Hint } from "../../components/layout";
import { Notice } from "../../components/Notice";
import { returnFormat } from "../../findings/sections";
import { useSession } from "../../session";

const PREVIEW_ASSETS = 30;

/** How the ranges were read, shown before anything is solved. */
export function ReadingView(): ReactElement | null {
  const { reading, readAgain } = useSession();
  const again = (
    <Link inline onClick={readAgain}>
      Read again
    </Link>
  );
  if (reading.state === "failed")
    return (
      <Notice tone="error">
        {reading.message} {again}
      </Notice>
    );
  if (reading.state !== "read") return reading.state === "none" ? null : <Spinner size="tiny" label="Reading" />;
  const { summary, notes, names, preview } = reading.description;
  return (
    <>
      <Notice tone="success">
        {summary}. {again}
      </Notice>
      {notes.map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
      <Figures
        section={{
          title: "First rows",
          header: ["Row", ...names.slice(0, PREVIEW_ASSETS)],
          rows: preview.map((row) => row.slice(0, PREVIEW_ASSETS + 1)),
          formats: ["general", returnFormat(reading.description)],
          shown: "table",
        }}
      />
    </>
  );
}
