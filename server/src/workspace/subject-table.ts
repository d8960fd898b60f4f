// Numbers the subjects of many reports. Each report has hundreds, and most of them are the same as its neighbours'.

import type { Subjects } from "../project/subjects";
import type { FileReport } from "./queries";

export class SubjectTable {
  private numbers: Map<string, number> | null = null;

  constructor(readonly subjects: string[] = []) {}

  numbered(subjects: Subjects): Uint32Array {
    const numbers = (this.numbers ??= new Map(this.subjects.map((subject, number) => [subject, number])));
    return new Uint32Array(
      subjects.map((subject) => {
        let number = numbers.get(subject);
        if (number === undefined) numbers.set(subject, (number = this.subjects.push(subject) - 1));
        return number;
      }),
    );
  }

  /** Its subjects are spelled out whenever they are asked for. */
  reportWith(report: Omit<FileReport, "subjects">, numbers: Uint32Array): FileReport {
    const { subjects } = this;
    return {
      ...report,
      get subjects() {
        return Array.from(numbers, (number) => subjects[number] ?? "");
      },
    };
  }

  /** The same report in less memory. */
  compacted({ subjects, ...report }: FileReport): FileReport {
    return this.reportWith(report, this.numbered(subjects));
  }
}
