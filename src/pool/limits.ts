export const MOST_THREADS = 256;
