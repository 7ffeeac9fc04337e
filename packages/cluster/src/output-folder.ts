// The output folder is the run's whole state, so a run can resume whatever has become of Redis or of any process.
import { randomUUID } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { temporaryPath } from '@strida/io';
import { fileError, quoted, StridaError } from '@strida/runtime';

// Readers of a data set pass over names that start with an underscore; some, only if they are empty.
const STATE = '_strida';
const SUCCESS = '_SUCCESS';
const RECEIPT = /^_strida-(\w+)-(\d+)$/;
const PART = /^part-\d{6}\.parquet$/;
const REJECTS = /^_rejects-\d{6}\.arrow$/;

const numbered = (index: number): string => String(index).padStart(6, '0');

/** The run was cancelled, or another has taken its folder. */
export class Superseded extends Error {}

export class OutputFolder {
  readonly path: string;
  /** Of the run that this process works for. It may write only while the state folder has the same. */
  token: string;

  constructor(path: string, token: string = randomUUID()) {
    this.path = path;
    this.token = token;
  }

  partFile(index: number): string {
    return join(this.path, `part-${numbered(index)}.parquet`);
  }

  rejectsFile(index: number): string {
    return join(this.path, `_rejects-${numbered(index)}.arrow`);
  }

  /** Those that are there, in order. */
  rejectsFiles(): string[] {
    const names = this.names().filter((name) => REJECTS.test(name));
    return names.sort().map((name) => join(this.path, name));
  }

  /** A link could lead out of a worker's root, and strida makes none. */
  stateFile(name: string): string {
    const path = join(this.path, STATE, name);
    for (const each of [join(this.path, STATE), path]) {
      if (lstatSync(each, { throwIfNoEntry: false })?.isSymbolicLink()) {
        throw new StridaError('OUTSIDE_ROOT', 'this is a symbolic link, which a run does not follow.', {
          file: each,
        });
      }
    }
    return path;
  }

  /** The rows and parts of a finished run of this plan on this input, if the folder holds one. */
  finished(fingerprint: string): { rows: number; parts: number } | undefined {
    // Asked often during a run, when listing a large folder would be costly.
    if (!existsSync(join(this.path, SUCCESS))) return undefined;
    const names = this.names();
    const receipt = names
      .map((name) => RECEIPT.exec(name))
      .find((match) => match?.[1].startsWith(`${fingerprint}_`));
    const parts = names.filter((name) => PART.test(name)).length;
    return receipt && receipt[1] === `${fingerprint}_${parts}`
      ? { rows: Number(receipt[2]), parts }
      : undefined;
  }

  /** Takes the folder for a run. What another plan or input left there is removed. */
  claim(fingerprint: string): void {
    const names = this.names();
    const foreign = names.find(
      (name) => ![PART, REJECTS, RECEIPT].some((own) => own.test(name)) && name !== STATE && name !== SUCCESS,
    );
    const isOurs = names.some((name) => name === STATE || RECEIPT.test(name));
    if (foreign !== undefined || (names.length > 0 && !isOurs)) {
      const message = `the output folder holds ${quoted(foreign ?? names[0])}, which no run wrote. Choose an empty or a new folder.`;
      throw new StridaError('INVALID_ARGUMENT', message, { file: this.path });
    }
    this.named(() => {
      const resumes = this.read('fingerprint') === fingerprint;
      this.release();
      // The marker goes first, and what shows the folder to be ours last.
      const rank = (name: string): number =>
        name === SUCCESS ? 0 : PART.test(name) || REJECTS.test(name) ? 1 : 2;
      for (const name of names.toSorted((a, b) => rank(a) - rank(b))) {
        if (!resumes || name === SUCCESS || RECEIPT.test(name))
          rmSync(join(this.path, name), { recursive: true, force: true });
      }
      mkdirSync(join(this.path, STATE), { recursive: true });
      writeFileSync(this.stateFile('fingerprint'), fingerprint);
    });
    this.renew();
  }

  isHeld(): boolean {
    return this.read('token') === this.token;
  }

  /** Goes on under a new token, so that no late job of the old one can publish. */
  renew(): void {
    this.token = randomUUID();
    this.named(() => writeFileSync(this.stateFile('token'), this.token));
  }

  /** Tells every job of the run to stop. What is done stays, for the next run. */
  release(): void {
    rmSync(this.stateFile('token'), { force: true });
  }

  /** Has `write` make a file under a name of its own, and gives it its fixed name only if the run is still on. */
  async publish<Result>(target: string, write: (path: string) => Result | Promise<Result>): Promise<Result> {
    const temporary = temporaryPath(join(this.path, STATE));
    try {
      const result = await write(temporary);
      if (!this.isHeld()) throw new Superseded();
      this.named(() => renameSync(temporary, target));
      return result;
    } finally {
      rmSync(temporary, { force: true });
    }
  }

  /** What a job has found or done, if it has. */
  result<Result>(key: string): Result | undefined {
    try {
      return JSON.parse(this.read(`${key}.json`) ?? '') as Result;
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  }

  saveResult(key: string, result: unknown): Promise<void> {
    return this.publish(this.stateFile(`${key}.json`), (path) =>
      this.named(() => writeFileSync(path, JSON.stringify(result))),
    );
  }

  forget(key: string): void {
    this.named(() => rmSync(this.stateFile(`${key}.json`), { force: true }));
  }

  /** Replaces the state with an empty file whose name says which run this was, and then adds the marker. */
  finish(rows: number, parts: number): void {
    if (!this.isHeld()) throw new Superseded();
    this.named(() => {
      const receipt = `${STATE}-${this.read('fingerprint')!.replace(/\W/g, '')}_${parts}-${rows}`;
      for (const name of [receipt, SUCCESS]) {
        rmSync(join(this.path, name), { force: true });
        writeFileSync(join(this.path, name), '', { flag: 'wx' });
      }
      rmSync(join(this.path, STATE), { recursive: true, force: true, maxRetries: 3 });
    });
  }

  private names(): string[] {
    return this.named(() => (existsSync(this.path) ? readdirSync(this.path) : []));
  }

  private read(name: string): string | undefined {
    try {
      return readFileSync(this.stateFile(name), 'utf8');
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!)) return undefined;
      throw fileError(error, this.path);
    }
  }

  private named<Result>(act: () => Result): Result {
    try {
      return act();
    } catch (error) {
      throw fileError(error, this.path);
    }
  }
}
