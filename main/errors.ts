const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'a file of that name is in the way',
  EFBIG: 'the file is too large for this disk',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of the path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
};

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** The system's code, also of an error that has been put in other words. */
export const rootCodeOf = (error: unknown): string | undefined =>
  codeOf(error) ?? (error instanceof Error ? rootCodeOf(error.cause) : undefined);

/** The cause of an error, in a user's words where the system gave only a code. */
export const messageOf = (error: unknown): string =>
  SYSTEM_CAUSES[codeOf(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));

/** An error that names the file that it is about. */
export class FileError extends Error {
  constructor(path: string, cause: unknown) {
    super(cause instanceof FileError ? cause.message : `${path}: ${messageOf(cause)}`, { cause });
  }
}

/** Runs `action`, and puts the file's name on whatever it throws. */
export function aboutFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new FileError(path, error);
  }
}
