import {
  Kernel,
  KernelLoader,
  type Address,
  type CompiledKernel,
  type KernelMemory,
} from '../../kernel.js';
import type { ValueForm } from '../../types/value-form.js';
import { kernelBytes } from './binary.js';

/** What `packages/core/kernel/profile/index.ts` exports. Booleans come back as 0 or 1. */
interface ProfileExports extends KernelMemory {
  setPaths(entries: Address, tags: Address): void;
  resumeCounting(elements: number, latestId: number, afterClose: boolean): void;
  countPaths(at: Address, end: Address): void;
  elementCount(): number;
  latestPath(): number;
  isAfterClose(): number;
  forgetPairs(): void;
  collectContent(at: Address, end: Address, values: Address, trim: boolean): void;
}

/** What it calls back. Paths go by their ids. */
export interface ProfileCaller {
  observe(path: number, start: number, end: number, list: number): boolean;
  noteBefore(path: number, previous: number): void;
  addValue(path: number, start: number, end: number, form: ValueForm): number;
  noteConstant(path: number, start: number, end: number): boolean;
  saysPreserve(token: Address): boolean;
}

export class ProfileKernel extends Kernel<ProfileExports> {
  /** Set only while it runs. */
  caller: ProfileCaller | undefined = undefined;

  constructor(module: CompiledKernel) {
    const caller: ProfileCaller = {
      observe: (path, start, end, list) => this.caller!.observe(path, start, end, list),
      noteBefore: (path, previous) => this.caller!.noteBefore(path, previous),
      addValue: (path, start, end, form) => this.caller!.addValue(path, start, end, form),
      noteConstant: (path, start, end) => this.caller!.noteConstant(path, start, end),
      saysPreserve: (token) => this.caller!.saysPreserve(token),
    };
    super(module, { caller });
  }
}

export const PROFILE_KERNEL: KernelLoader<ProfileKernel> = /* @__PURE__ */ new KernelLoader(
  kernelBytes,
  (module) => new ProfileKernel(module),
);
