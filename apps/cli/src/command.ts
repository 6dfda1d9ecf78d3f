import type { OptionSpec } from '@xmltab/core/internal';
import type { CommandName } from './command-names.js';

/** What a flag's text becomes. */
interface FlagValues {
  boolean: boolean;
  string: string;
  /** Text, or `false` from `--no-flag`. */
  negatable: string | false;
  /** A whole number. */
  number: number;
  /** Bytes, with an optional `KB`, `MB` or `GB`. */
  size: number;
  /** Repeatable. */
  strings: string[];
  /** Repeatable, and split at commas. */
  list: string[];
  /** Repeatable `NAME=VALUE`. */
  pairs: [string, string][];
}

/** An option that has a flag. */
export interface Flag extends OptionSpec {
  readonly type: keyof FlagValues;
  readonly describe: string;
}

/** Flags by the camelCase name that their twins have in the API. */
export type Flags = Readonly<Record<string, Flag>>;

/** The values of the flags that were given. */
export type Values<Declared extends Flags> = {
  readonly [Name in keyof Declared]?: Declared[Name] extends { choices: readonly (infer Choice)[] }
    ? Declared[Name]['type'] extends 'pairs'
      ? [string, Choice][]
      : Declared[Name]['type'] extends 'list'
        ? Choice[]
        : Choice
    : FlagValues[Declared[Name]['type']];
};

type Merged<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

type GroupValues<Groups extends Record<string, Flags>> = Merged<
  { [Title in keyof Groups]: Values<Groups[Title]> }[keyof Groups]
>;

export interface Command {
  /** What follows `xmltab` in the usage line. */
  readonly usage: string;
  readonly description: string;
  /** Its flags, under their headings in the help. */
  readonly flags: Readonly<Record<string, Flags>>;
  readonly examples: readonly (readonly [command: string, description: string])[];
  /** `inputs` are the arguments that are not flags. Throw an `XmltabError` to fail. */
  run(inputs: string[], values: object, load: LoadCommand): Promise<void>;
}

export type LoadCommand = (name: CommandName) => Promise<{ command: Command }>;

/** A command's flags by name, whatever their headings. */
export function flagsOf({ flags }: Command): Map<string, Flag> {
  return new Map(Object.values(flags).flatMap((group) => Object.entries(group)));
}

/** Declares a command, and types what `run` gets from its flags. */
export function defineCommand<const Groups extends Record<string, Flags>>(
  command: Omit<Command, 'flags' | 'run'> & {
    readonly flags: Groups;
    run(inputs: string[], values: GroupValues<Groups>, load: LoadCommand): Promise<void>;
  },
): Command {
  return command as Command;
}
