import { libc } from "./libc.ts";
import { CONSTANTS as C, STRUCTS } from "./libc_abi.ts";
import { Struct } from "./native.ts";

const OWNER_ONLY = 0o600;

/** A System V segment, which another process of the same user can attach by its id. */
export class SharedMemory {
  /**
   * Maps a new, zeroed segment over an array, which must have whole pages to itself. A WebAssembly
   * kernel can write only to its own memory, so this lets it paint where the X server reads, with
   * no copy. Returns null on systems other than Linux, and when the system is out of shared memory.
   */
  static over(array: Int32Array<ArrayBuffer>): SharedMemory | null {
    const size = BigInt(array.byteLength);
    const address = Deno.UnsafePointer.of(array);
    const id = libc?.shmget(C.IPC_PRIVATE, size, C.IPC_CREAT | OWNER_ONLY) ?? -1;
    if (!libc || id < 0) return null;
    const isMapped = Deno.UnsafePointer.equals(libc.shmat(id, address, C.SHM_REMAP), address);
    // Mark the segment for removal now, so that not even a crash leaks it. Linux keeps the segment
    // and its id until the last process detaches.
    libc.shmctl(id, C.IPC_RMID, null);
    return isMapped ? new SharedMemory(id, array) : null;
  }

  private constructor(readonly id: number, readonly array: Int32Array<ArrayBuffer>) {}

  get address(): Deno.PointerValue {
    return Deno.UnsafePointer.of(this.array);
  }

  /** Whether another process has attached the segment. */
  get isShared(): boolean {
    const status = new Struct(STRUCTS.shmid_ds);
    libc!.shmctl(this.id, C.IPC_STAT, status.bytes);
    return status.uint64(STRUCTS.shmid_ds.shm_nattch) > 1n;
  }

  /** Unmaps the segment, and gives the array private, zeroed memory again. */
  release(): void {
    const kind = C.MAP_FIXED | C.MAP_PRIVATE | C.MAP_ANONYMOUS;
    libc!.mmap(
      this.address,
      BigInt(this.array.byteLength),
      C.PROT_READ | C.PROT_WRITE,
      kind,
      -1,
      0n,
    );
  }
}
