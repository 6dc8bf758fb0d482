// This folder is compiled twice: as TypeScript, and as AssemblyScript for the engine. In JavaScript all numbers are alike.
type i32 = number;
type f32 = number;
