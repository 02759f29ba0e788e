// AssemblyScript's number types, so that the kernel's portable files also compile as TypeScript.
type i32 = number;
type f64 = number;
type bool = boolean;
