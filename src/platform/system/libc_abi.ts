// Linux's C library on 64-bit machines. A test compiles every entry against the headers.

export const FUNCTIONS = {
  access: { parameters: ["buffer", "i32"], result: "i32" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  shmget: { parameters: ["i32", "u64", "i32"], result: "i32" },
  shmat: { parameters: ["i32", "pointer", "i32"], result: "pointer" },
  mmap: { parameters: ["pointer", "u64", "i32", "i32", "i32", "i64"], result: "pointer" },
  munmap: { parameters: ["pointer", "u64"], result: "i32" },
  memfd_create: { parameters: ["buffer", "u32"], result: "i32" },
  ftruncate: { parameters: ["i32", "i64"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  fopen: { parameters: ["buffer", "buffer"], result: "pointer" },
  fread: { parameters: ["buffer", "u64", "u64", "pointer"], result: "u64" },
  fclose: { parameters: ["pointer"], result: "i32" },
  tzset: { parameters: [], result: "void" },
  localtime_r: { parameters: ["buffer", "buffer"], result: "pointer" },
  opendir: { parameters: ["buffer"], result: "pointer" },
  readdir: { parameters: ["pointer"], result: "pointer" },
  closedir: { parameters: ["pointer"], result: "i32" },
  dladdr: { parameters: ["pointer", "buffer"], result: "i32" },
  shmctl: { parameters: ["i32", "i32", "buffer"], result: "i32" },
} as const;

export const CONSTANTS = {
  F_OK: 0,
  SIGUSR1: 10,
  SA_RESTART: 0x10000000,
  IPC_PRIVATE: 0,
  IPC_CREAT: 0o1000,
  IPC_RMID: 0,
  IPC_STAT: 2,
  SHM_REMAP: 0o40000,
  PROT_READ: 1,
  PROT_WRITE: 2,
  MFD_CLOEXEC: 1,
  MAP_SHARED: 1,
  MAP_PRIVATE: 2,
  MAP_FIXED: 0x10,
  MAP_ANONYMOUS: 0x20,
} as const;

/** The byte offset of each field that we use, and the size of each struct. */
export const STRUCTS = {
  "struct sigaction": { sizeof: 152, sa_handler: 0, sa_flags: 136 },
  tm: { sizeof: 56, tm_min: 4, tm_hour: 8 },
  Dl_info: { sizeof: 32, dli_fname: 0 },
  dirent: { d_name: 19 },
  shmid_ds: { sizeof: 112, shm_nattch: 88 },
} as const;
