// Reads the geometry back from what Chromium painted, and checks it against the diagram that was asked for.

import type { Page } from "playwright-core";
import type { Diagram } from "../../server/src/views/diagram-data";
import type { Point, Rectangle } from "../../webview/src/layout";
import { faultsOf } from "../diagram/geometry";

interface Painted {
  frames: Rectangle[];
  objects: (Rectangle & { id: string })[];
  slots: (Rectangle & { holder: string; label: string; embedded: string | null })[];
  arrows: { points: Point[]; dashed: boolean }[];
  /** Texts that reach past their box or into another text, and shortened ones with no tooltip. */
  badTexts: string[];
}

/** Runs in the page. It is a string because tsx would put calls to its own runtime into named functions. */
const READ = `{
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const back = document.querySelector(".diagram > g").getScreenCTM().inverse();
  const rectangle = (element) => {
    const { x, y, width, height } = element.getBBox();
    const corner = new DOMPoint(x, y).matrixTransform(back.multiply(element.getScreenCTM()));
    return { x: corner.x, y: corner.y, width, height };
  };
  const holderOf = (element) => element.closest(".frame, .object");
  const borderOf = (element) => rectangle(holderOf(element).querySelector(".border"));
  const pointsOf = (path, pattern) => [...path.getAttribute("d").matchAll(pattern)].map(([, x, y]) => ({ x: +x, y: +y }));
  const touch = (a, b) => a.x + 0.5 < b.x + b.width && b.x + 0.5 < a.x + a.width && Math.abs(a.y - b.y) < 8;
  const isBad = (text) => {
    const [own, box] = [rectangle(text), borderOf(text)];
    const others = all("text, .lock", holderOf(text)).filter((other) => other !== text && !other.closest(".badge"));
    return own.x < box.x || own.x + own.width > box.x + box.width || own.y + own.height > box.y + box.height ||
      others.some((other) => touch(own, rectangle(other))) ||
      (/.…$/.test(text.textContent) && !text.parentElement.querySelector(":scope > title"));
  };
  ({
    frames: all(".frame").map(borderOf),
    objects: all(".object").map((it) => ({ id: it.dataset.object, ...borderOf(it) })),
    slots: all(".slot").map((it) => ({
      ...rectangle(it.querySelector(".band")),
      holder: holderOf(it).dataset.frame ?? holderOf(it).dataset.object,
      label: it.dataset.slot,
      embedded: it.querySelector(".embedded")?.dataset.object ?? null,
    })),
    arrows: all(".arrow").map((it) => ({
      points: [
        ...pointsOf(it.querySelector(".head"), /M(\\S+) ([-\\d.]+)/g),
        ...pointsOf(it.querySelector(".shaft"), /(?:Q|L(?=[^LQ]*$))(\\S+) ([-\\d.]+)/g),
      ].reverse(),
      dashed: it.querySelector(".shaft").hasAttribute("stroke-dasharray"),
    })),
    badTexts: all(".diagram text").filter((text) => !text.closest(".badge") && isBad(text)).map((it) => it.textContent),
  });
}`;

/** The pile behind a box of many objects reaches this far past its border. */
const PILE = 6;

export async function paintedFaults(page: Page, diagram: Diagram): Promise<string[]> {
  const { frames, objects, slots, arrows, badTexts }: Painted = await page.evaluate(READ);
  const stack = {
    id: "the stack",
    x: 0,
    y: 0,
    width: Math.max(0, ...frames.map(({ x, width }) => x + width)),
    height: Math.max(0, ...frames.map(({ y, height }) => y + height)),
  };
  const piled = objects.map((box) => {
    const pile = diagram.objects.find(({ key }) => key === box.id)?.many ? PILE : 0;
    return { ...box, width: box.width + pile, height: box.height + pile };
  });

  // Each arrow is known only by where it starts and ends, as a reader knows it.
  const followed = arrows.map(({ points, dashed }) => {
    const slot = slots.find((each) => holds(each, points[0]));
    const to = piled.find((each) => holds(each, points[points.length - 1]))?.id ?? "nothing";
    const from = objects.some(({ id }) => id === slot?.holder) ? (slot?.holder ?? "") : stack.id;
    return { from, to, points, reference: reference(slot?.holder, slot?.label, to, dashed) };
  });
  const seen = [
    ...followed.map((arrow) => arrow.reference),
    ...slots.flatMap(({ holder, label, embedded }) => (embedded ? [reference(holder, label, embedded, false)] : [])),
  ];
  const drawn = new Set([...objects.map(({ id }) => id), ...slots.map(({ embedded }) => embedded)]);
  const expected = [...diagram.frames, ...diagram.objects.filter(({ key }) => drawn.has(key))].flatMap((holder) =>
    holder.slots.flatMap(({ label, targets }) =>
      targets
        .filter(({ object }) => drawn.has(object))
        .map(({ object, maybe }) => reference(holder.key, label, object, maybe)),
    ),
  );
  const missing = diagram.objects.filter(({ key }) => !drawn.has(key)).length;
  const notices = (await page.locator(".notices").textContent()) ?? "";

  return [
    ...faultsOf({ boxes: [stack, ...piled], arrows: followed }),
    ...expected.filter((each) => !seen.includes(each)).map((each) => `not drawn: ${each}`),
    ...seen.filter((each) => !expected.includes(each)).map((each) => `wrongly drawn: ${each}`),
    ...badTexts.map((text) => `unreadable: ${text}`),
    ...(missing > 0 && !notices.includes(`${missing} more object`) ? [`${missing} objects dropped silently`] : []),
  ];
}

function reference(holder: string | undefined, label: string | undefined, target: string, maybe: boolean): string {
  return `${holder} ${label} ${maybe ? "may refer" : "refers"} to ${target}`;
}

function holds({ x, y, width, height }: Rectangle, point: Point): boolean {
  return point.x >= x - 1 && point.x <= x + width + 1 && point.y >= y && point.y <= y + height;
}
