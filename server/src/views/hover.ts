// The hover on a name: its object, its other names, and where it was made and changed.

import { NEVER } from "../heap/contents";
import type { HeapObject } from "../heap/object";
import { Kind, mayBeObject, soleObject, type Value } from "../heap/value";
import { areSame } from "../heap/verdict";
import type { Mutation } from "../interpreter/events";
import { classOf, moduleOf } from "../interpreter/ruby-module";
import { shortened } from "../rules/rule";
import type { Call, CallTarget, Def, Local, Node, Span } from "../syntax/tree";
import { aliasesOf, namesInCaller, overlaps, spoken } from "./aliases";
import { circled } from "./circled";
import { className, immediates, stillShared } from "./describe";
import type { Path } from "./paths";
import type { Name, Recording, Sighting } from "./recording";
import type { Tags } from "./tags";
import type { Hover, Phrase } from "./view-data";

const MOST_NAMES = 6;
const MOST_OBJECTS = 3;
const MOST_CHANGES = 4;

type Line = readonly Phrase[];

export function hoverAt(recording: Recording, tags: Tags, offset: number): Hover | null {
  const name = recording.nameAt(offset);
  const sightings = (name && recording.sightings.get(name)) ?? [];
  if (!name || sightings.length === 0 || isBeneathNotice(name, sightings)) return null;
  return new HoverWriter(recording, tags, name, sightings).write();
}

/** A class's name, or a call of which we know nothing, is better left to other extensions. */
function isBeneathNotice(name: Name, sightings: readonly Sighting[]): boolean {
  const values = sightings.map(({ value }) => value);
  const isNamespace = ({ shape, origin }: HeapObject): boolean =>
    shape === "module" || (origin.kind === "constant" && /[a-z]\w*$/.test(origin.name));
  if (name.kind === "constant") return values.every(({ objects }) => objects.length > 0 && objects.every(isNamespace));
  return (
    name.kind === "call" &&
    name.name !== "[]" &&
    values.every(({ objects }) => objects.every((it) => it.outside && it.site === name))
  );
}

class HoverWriter {
  /** The sightings in the run that the diagram would show. */
  private readonly shown: readonly Sighting[];

  constructor(
    private readonly recording: Recording,
    private readonly tags: Tags,
    private readonly name: Name,
    private readonly sightings: readonly Sighting[],
  ) {
    this.shown = recording.preferred(sightings);
  }

  write(): Hover {
    const { name, sightings, shown, tags } = this;
    const span = { start: name.start, end: name.end };
    const subject: Phrase[] = [{ strong: shortened(this.recording.source(name)) }, " → "];
    if (sightings.every(({ value }) => !mayBeObject(value))) {
      const headline = [...subject, ...separated(this.immediates(), " or ")];
      return { span, headline, details: [["It cannot change, so sharing it is harmless."]], objects: [] };
    }
    const objects = [...new Set(shown.flatMap(({ value }) => value.objects))];
    const details = [...this.sharing(), ...this.copying(), ...this.callers(), ...this.changes()];
    const keys = objects.flatMap((object) => (shown[0] ? [tags.of(shown[0].run, object).key] : []));
    return { span, headline: [...subject, ...this.whatItIs(objects)], details, objects: keys };
  }

  private immediates(): Line[] {
    const all = [...new Set(this.sightings.flatMap(({ value }) => immediates(value)))];
    return all.length > MOST_NAMES
      ? [...all.slice(0, MOST_NAMES).map((code) => [{ code }]), ["others"]]
      : all.map((code) => [{ code }]);
  }

  private whatItIs(objects: readonly HeapObject[]): Phrase[] {
    const bySite = new Map<Span | null, HeapObject[]>();
    for (const object of objects) bySite.set(object.site, [...(bySite.get(object.site) ?? []), object]);
    const options = [...bySite.values()].slice(0, MOST_OBJECTS).map((group) => this.madeAt(group));
    if (bySite.size > MOST_OBJECTS) options.push([`${bySite.size - MOST_OBJECTS} more`]);
    options.push(...this.immediates());
    const isUnseen = ({ value, run }: Sighting): boolean =>
      (value.kinds & Kind.unseen) !== 0 || (run !== this.shown[0]?.run && value.objects.some((it) => it.outside));
    if (objects.length === 0) options.push(["an object from code that is not in sight"]);
    else if (this.sightings.some(isUnseen) && !objects.some((it) => it.outside))
      options.push(["whatever other code has put there"]);
    return separated(options, ", or ");
  }

  /** Objects that one place made. */
  private madeAt(group: readonly HeapObject[]): Line {
    const [object] = group;
    const [sighting] = this.shown;
    if (!object || !sighting) return [];
    const signs = group.slice(0, MOST_OBJECTS).map((it) => circled(this.tags.of(sighting.run, it).number));
    const tag = ` ${signs.join(" ")}${group.length > MOST_OBJECTS ? " …" : ""}`;
    const kind: Phrase[] = classOf(object) ? [{ code: className(object) }] : ["an object"];
    const frozen = this.shown.every(({ heap }) => heap.read(object).frozen === "yes") ? ", frozen" : "";
    const { origin, site } = object;
    if (moduleOf(object)) return [moduleOf(object)?.isClass ? "the class " : "the module ", ...kind];
    if (!site || origin.kind === "self") return [...kind, tag];
    if (origin.kind === "parameter") return [`the caller's object${tag}, passed as `, { code: origin.name }];
    if (origin.kind === "variable" || origin.kind === "constant")
      return [...kind, tag, ", set by code that is not in sight"];
    if (object.outside)
      return [
        ...kind,
        tag,
        frozen,
        ", from ",
        { code: shortened(this.recording.source(site)) },
        " on ",
        this.line(site),
      ];
    const several = object.many || group.length > 1 ? ", one of several made on " : ", made on ";
    return [...kind, tag, frozen, several, this.line(site)];
  }

  private sharing(): Line[] {
    const { same, maybe } = aliasesOf(this.recording, this.name);
    const later = this.laterNames([...same, ...maybe]);
    const lines: Line[] = [];
    if (same.length > 0) lines.push(["Same object as ", ...this.paths(same)]);
    if (maybe.length > 0) lines.push(["May be the same as ", ...this.paths(maybe)]);
    const [only, ...others] = this.sightings;
    const callers = only && others.length === 0 ? namesInCaller(only).slice(0, MOST_NAMES) : [];
    if (callers.length > 0)
      lines.push([
        "The caller knows it as ",
        ...separated(
          callers.map((path) => [{ code: spoken(path) }]),
          ", ",
        ),
      ]);
    if (later.length > 0) lines.push(["Later also named ", ...separated(later.slice(0, MOST_NAMES), ", ")]);
    if (lines.length > 0 || this.parameter()) return lines;
    const isOurs = this.sightings.every(
      ({ value, heap }) =>
        (value.kinds & Kind.unseen) === 0 && value.objects.every((it) => heap.read(it).escapedAt === NEVER),
    );
    const isAtTop = this.sightings.every(({ activation }) => activation.depth === 0);
    return [[isOurs && isAtTop ? "No other name refers to it here." : "No other name for it is known here."]];
  }

  private paths(paths: readonly Path[]): Phrase[] {
    const shown = paths.slice(0, MOST_NAMES).map((path): Line => {
      const bound = path.steps.length === 0 ? this.bindingOf(path) : null;
      return bound ? [{ code: spoken(path) }, " (", this.line(bound), ")"] : [{ code: spoken(path) }];
    });
    return separated(paths.length > MOST_NAMES ? [...shown, [`and ${paths.length - MOST_NAMES} more`]] : shown, ", ");
  }

  /** Where a variable was given the object. */
  private bindingOf({ root, value }: Path): Span | null {
    const until = this.shown.at(-1)?.time ?? 0;
    const event = this.recording.interpretation.events.findLast(
      (it) =>
        it.kind === "bound" &&
        it.time < until &&
        (it.variable.kind === "local" ? it.variable.local === root.local : it.variable.name === root.name) &&
        overlaps(it.value, value),
    );
    return event?.at ?? root.local?.declaration ?? null;
  }

  /** Variables of the same method that are given the object further on. */
  private laterNames(known: readonly Path[]): Line[] {
    const names = new Map<string, Span>();
    const taken = new Set([this.recording.source(this.name), ...known.map(({ text }) => text)]);
    for (const event of this.recording.interpretation.events) {
      if (event.kind !== "bound") continue;
      const follows = ({ time, activation, value }: Sighting): boolean =>
        event.time > time &&
        event.activation.home === activation.home &&
        mayBeObject(value) &&
        areSame(event.value, value);
      const text = this.recording.source(event.variable);
      if (!taken.has(text) && !names.has(text) && this.shown.slice(0, MOST_OBJECTS).some(follows))
        names.set(text, event.at);
    }
    return [...names].map(([code, at]) => [{ code }, " (", this.line(at), ")"]);
  }

  private copying(): Line[] {
    const sighting = this.shown.at(-1);
    const copy = soleObject(sighting?.value);
    if (
      !sighting ||
      copy?.origin.kind !== "copy" ||
      this.shown.some(({ value }) => soleObject(value)?.site !== copy.site)
    )
      return [];
    const site = copy.site as Node | null;
    const original: Phrase[] =
      site?.kind === "call" && site.receiver && site.name !== "new"
        ? [" of ", { code: shortened(this.recording.source(site.receiver)) }]
        : [];
    if (copy.outside) return [["Probably a shallow copy", ...original, ", which shares whatever is inside it"]];
    const shared = stillShared(sighting.heap, copy).map((code): Line => [{ code }]);
    const more = shared.length > MOST_NAMES ? [` and ${shared.length - MOST_NAMES} more`] : [];
    return [
      [
        "A shallow copy",
        ...original,
        ...(shared.length > 0 ? ["; still shares ", ...separated(shared.slice(0, MOST_NAMES), ", "), ...more] : []),
      ],
    ];
  }

  /** The method's parameter that this name is, while it still holds what the caller passed. */
  private parameter(): Local | null {
    const { name } = this;
    if (name.kind !== "local" || name.local.role !== "parameter" || name.local.scope.kind !== "method") return null;
    const { local } = name;
    const isMadeHere = ({ value, activation }: Sighting): boolean =>
      value.objects.length > 0 && value.objects.every((it) => !it.outside && it.chain === activation.ownerOf(local));
    // `*rest` and a default value are the method's own objects.
    const isGathered = this.sightings.every(isMadeHere);
    const isRebound = local.writes.some(
      ({ start }) => start > local.declaration.start && (start <= name.start || local.writtenInLoop),
    );
    return isGathered || isRebound ? null : local;
  }

  private callers(): Line[] {
    const local = this.parameter();
    if (!local) return [];
    const calls = new Map<Span, Line>();
    for (const event of this.recording.interpretation.events) {
      if (event.kind !== "called" || event.method.kind !== "code" || event.method.def.scope !== local.scope) continue;
      const argument = writtenArgument(event.invocation.node, event.method.def, local);
      if (argument)
        calls.set(argument, [{ code: shortened(this.recording.source(argument)) }, " on ", this.line(argument)]);
    }
    const opening = "A parameter: what is passed is the caller's own object, not a copy";
    return [
      calls.size === 0
        ? [`${opening}.`]
        : [`${opening}. From `, ...separated([...calls.values()].slice(0, MOST_CHANGES), ", ")],
    ];
  }

  private changes(): Line[] {
    const objects = new Set(this.sightings.flatMap(({ value }) => value.objects));
    const tokens = new Set(this.sightings.map(({ value }) => value.token));
    const groups = [...objects].filter(({ many }) => many).map(({ site }) => site);
    const bySpan = new Map<number, Mutation>();
    for (const event of this.recording.interpretation.events) {
      if (event.kind !== "mutated" || event.frozen === "yes" || isSettingUp(event)) continue;
      const { token, objects: targets } = event.target;
      if (!tokens.has(token) && !targets.some((it) => objects.has(it) || groups.includes(it.site))) continue;
      const site = siteOfChange(event);
      if (!bySpan.has(site.start)) bySpan.set(site.start, event);
    }
    const changes = [...bySpan]
      .sort(([a], [b]) => a - b)
      .map(([, event]): Line => {
        const site = siteOfChange(event);
        return [
          event.presumed ? "Probably changed on " : "Changed on ",
          this.line(site),
          " by ",
          { code: this.changeText(site) },
        ];
      });
    return changes.length > MOST_CHANGES
      ? [...changes.slice(0, MOST_CHANGES), [`and in ${changes.length - MOST_CHANGES} more places`]]
      : changes;
  }

  /** An assignment is named by its left side. */
  private changeText(site: Span): string {
    const node = site as Node;
    const end = node.kind === "assign" || node.kind === "operatorAssign" ? node.value.start : node.end;
    return shortened(this.recording.source({ start: node.start, end }).trim());
  }

  private line(span: Span): Phrase {
    return { link: `line ${this.recording.lines.lineOf(span.start)}`, to: { start: span.start, end: span.end } };
  }
}

/** The argument that a call writes for a parameter, where positions or keywords alone tell. */
function writtenArgument(call: Call | CallTarget | null, { parameters }: Def, local: Local): Span | null {
  if (call?.kind !== "call") return null;
  const last = call.args.at(-1);
  const keywords = last?.kind === "hash" && !last.braces && parameters.keywords.length > 0 ? last.entries : null;
  const named = keywords?.find(
    (it) => it.kind === "pair" && it.key.kind === "symbol" && it.key.parts[0] === local.name,
  );
  if (named) return named.value;
  const positional = [
    ...parameters.required,
    ...(parameters.post.length > 0 ? [] : parameters.optional.map((it) => it.variable)),
  ];
  const index = positional.findIndex((it) => it.kind === "local" && it.local === local);
  const leading = (keywords ? call.args.slice(0, -1) : call.args).slice(0, index + 1);
  return leading.some(({ kind }) => kind === "splat") ? null : (leading[index] ?? null);
}

/** What `initialize` does to its own object is part of making it. */
function isSettingUp({ activation, target, name }: Mutation): boolean {
  return (
    name === "initialize" ||
    (activation.method?.name.startsWith("initialize") === true && overlaps(activation.self, target))
  );
}

/** A method's change to its own `self` is shown at the call that asked for it. */
function siteOfChange({ at, activation, target }: Mutation): Span {
  let site = at;
  for (
    let running = activation.home;
    running.caller && running.callSite && overlaps(running.self, target);
    running = running.caller.home
  )
    site = running.callSite;
  return site;
}

function separated(lines: readonly Line[], separator: string): Phrase[] {
  return lines.flatMap((line, index) => (index === 0 ? line : [separator, ...line]));
}
