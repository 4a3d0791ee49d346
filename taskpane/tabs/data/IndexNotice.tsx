import type { ReactElement } from "react";
import { listed } from "../../../src/wording";
import { ProblemNotice } from "../../components/ProblemNotice";
import { useDescription, useSession } from "../../session";
import type { Fix } from "../../study/problems";

const MOST_OFFERED = 3;

/** The assets that are named like an index, and that the user has not said are assets. */
export function useIndexNames(): string[] {
  const kept = useSession().settings.data.keptAsAssets.split("\n");
  return useDescription()?.indexNames.filter((name) => !kept.includes(name)) ?? [];
}

export function asBenchmark(name: string): Fix["changes"] {
  return { data: { benchmarkKind: "column", benchmarkColumn: name } };
}

export function IndexNotice(): ReactElement | null {
  const { keptAsAssets } = useSession().settings.data;
  const names = useIndexNames();
  if (names.length === 0) return null;
  const [verb, pronoun] =
    names.length > 1
      ? ["look like indices, but are", "them as assets"]
      : ["looks like an index, but is", "it as an asset"];
  const fixes = [
    ...names
      .slice(0, MOST_OFFERED)
      .map((name) => ({ label: `Use ${name} as the benchmark`, changes: asBenchmark(name) })),
    { label: `Keep ${pronoun}`, changes: { data: { keptAsAssets: [keptAsAssets, ...names].join("\n").trim() } } },
  ];
  return (
    <ProblemNotice
      problem={{ text: `${listed(names, "and", 4)} ${verb} among the assets that a portfolio may hold.`, fixes }}
    />
  );
}
