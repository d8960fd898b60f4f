// The columns that `db/schema.rb` or a migration gives to each table.

import type { Call, Program } from "../syntax/tree";
import { nameIn, optionOf } from "./members";

/** What the reader gives: a String, a Hash or Array, or something that is not changed in place. */
export type ColumnContent = "text" | "structure" | "other";

export interface TableColumns {
  readonly table: string;
  readonly columns: readonly (readonly [name: string, content: ColumnContent])[];
}

/** The subject of asking which files give columns to a table. */
export function tableSubject(table: string): string {
  return `table ${table}`;
}

export function contentOfType(type: string): ColumnContent {
  if (/^(string|citext|(tiny|medium|long)?text)$/.test(type)) return "text";
  return /^(jsonb?|hstore)$/.test(type) ? "structure" : "other";
}

/** What a table's block may call that makes no column of the name that it is given. */
const NO_COLUMNS = /^(index|references|belongs_to|foreign_key|rename\w*|remove\w*|change_\w+|\w+_constraint)$/;

export function tablesIn({ calls }: Program): TableColumns[] {
  const tables: TableColumns[] = [];
  for (const call of calls) {
    const { name, args, block } = call;
    const opensTable = name === "create_table" || name === "change_table";
    const table = opensTable || name === "add_column" || name === "change_column" ? nameIn(args[0]) : null;
    if (table === null) continue;
    const lines = block?.kind === "block" ? block.body.statements.filter((it) => it.kind === "call") : [];
    tables.push({ table, columns: opensTable ? lines.flatMap(columnsOfLine) : typed(call, 1) });
  }
  return tables;
}

/** `t.string "a", "b"` or `t.column "a", :string`. */
function columnsOfLine(line: Call): TableColumns["columns"] {
  if (line.receiver?.kind !== "local" || NO_COLUMNS.test(line.name)) return [];
  if (line.name === "column" || line.name === "change") return typed(line, 0);
  const names = line.args.flatMap((argument) => nameIn(argument) ?? []);
  return names.map((name) => [name, contentOf(line, line.name)]);
}

/** The column's name is at `index` among the arguments, and its type follows. */
function typed(call: Call, index: number): TableColumns["columns"] {
  const name = nameIn(call.args[index]);
  return name === null ? [] : [[name, contentOf(call, nameIn(call.args[index + 1]) ?? "")]];
}

function contentOf({ args }: Call, type: string): ColumnContent {
  return optionOf(args, "array")?.kind === "true" ? "structure" : contentOfType(type);
}
