import { libc } from "./libc.ts";
import { CONSTANTS as C, STRUCTS } from "./libc_abi.ts";
import { Struct } from "./native.ts";

const OWNER_ONLY = 0o600;
const FAILED = BigInt.asUintN(64, -1n);

/** A System V segment, which another process of the same user can attach by its id. */
export class SharedMemory {
  /** Null off Linux, and when the system has no more to give. */
  static allocate(bytes: number): SharedMemory | null {
    const id = libc?.shmget(C.IPC_PRIVATE, BigInt(bytes), C.IPC_CREAT | OWNER_ONLY) ?? -1;
    if (!libc || id < 0) return null;
    const address = libc.shmat(id, null, 0);
    // Linux keeps it, id and all, until the last process lets go. So not even a crash leaks it.
    libc.shmctl(id, C.IPC_RMID, null);
    if (address === null || Deno.UnsafePointer.value(address) === FAILED) return null;
    return new SharedMemory(id, address, Deno.UnsafePointerView.getArrayBuffer(address, bytes));
  }

  private constructor(
    readonly id: number,
    readonly address: Deno.PointerObject,
    readonly buffer: ArrayBuffer,
  ) {}

  /** Whether anyone else has attached it. */
  get isShared(): boolean {
    const status = new Struct(STRUCTS.shmid_ds);
    libc!.shmctl(this.id, C.IPC_STAT, status.bytes);
    return status.uint64(STRUCTS.shmid_ds.shm_nattch) > 1n;
  }

  /** The buffer must not be touched after this. */
  release(): void {
    libc!.shmdt(this.address);
  }
}
