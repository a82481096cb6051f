import { ganttOf } from "../../building/gantt.ts";
import { type Activity, activitiesOf, type Field, type Table } from "../../building/table.ts";
import { escaped } from "../text/markup.ts";

const MOST_ROWS = 1000;

export function numberText(value: number): string {
  const isTiny = value !== 0 && Math.abs(value) < 1;
  return isTiny
    ? String(Number(value.toPrecision(3)))
    : value.toLocaleString("en", { maximumFractionDigits: 2 });
}

export function tableHtml(table: Table): string {
  const [headings, ...rows] = table;
  const columns = headings.map((_, at) => {
    const numbers = rows.map((row) => row[at]).filter((field) => typeof field === "number");
    const digits = numbers.every(Number.isInteger) ? 0 : 2;
    const format = new Intl.NumberFormat("en", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    return { format, attribute: numbers.length > 0 ? ' class="number"' : "" };
  });
  function fieldText(field: Field, at: number): string {
    if (typeof field !== "number") return typeof field === "string" ? escaped(field) : field ? "yes" : "";
    return Math.abs(field) < 0.01 && Math.abs(field) > 1e-9
      ? numberText(field)
      : columns[at].format.format(field);
  }
  const rowHtml = (row: readonly Field[], tag = "td"): string =>
    `<tr>${row.map((field, at) => `<${tag}${columns[at].attribute}>${fieldText(field, at)}</${tag}>`).join("")}</tr>\n`;
  const total = rows.at(-1)?.[0] === "Total" ? rows.splice(-1) : [];
  const body = [...rows.slice(0, MOST_ROWS), ...total].map((row) => rowHtml(row));
  const rest =
    rows.length > MOST_ROWS ? `<p class="note">${rows.length - MOST_ROWS} more rows are left out.</p>` : "";
  const activities = activitiesOf(table);
  return (
    `${activities ? ganttHtml(activities) : ""}<table${total.length > 0 ? ' class="totalled"' : ""}>` +
    `<thead>${rowHtml(headings, "th")}</thead><tbody>${body.join("")}</tbody></table>${rest}`
  );
}

function ganttHtml(activities: readonly Activity[]): string {
  const { days, ticks, rows } = ganttOf(activities);
  const [left, wide, line] = [130, 550, 20];
  const x = (day: number): string => (left + (wide * day) / days).toFixed(1);
  const height = line * (rows.length + 1);
  const grid = ticks.map(
    (day) =>
      `<path d="M${x(day)} 15V${height}" stroke="#d9dce1"/><text x="${x(day)}" y="11" text-anchor="middle">${day}</text>`,
  );
  const bars = rows.map(({ task, bars: own }, row) => {
    const y = line * (row + 1);
    const boxes = own.map(
      ({ start, finish, isCritical }) =>
        `<rect x="${x(start)}" y="${y + 3}" width="${Math.max(1.5, (wide * (finish - start)) / days).toFixed(1)}" height="${line - 6}" ` +
        `fill="${isCritical ? "#b8432f" : "#8fa6c4"}" stroke="#fff" stroke-width="0.7"/>`,
    );
    return `<text y="${y + 14}">${escaped(task.length > 22 ? `${task.slice(0, 21)}…` : task)}</text>${boxes.join("")}`;
  });
  return (
    `<figure><svg viewBox="0 0 700 ${height}" role="img" font-size="11"><title>Gantt chart</title>${grid.join("")}${bars.join("")}</svg>` +
    `<figcaption>${numberText(days)} days in all. The critical path is red.</figcaption></figure>`
  );
}
