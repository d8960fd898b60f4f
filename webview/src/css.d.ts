// Lets a module import the style sheet, which esbuild then writes beside the bundle.

declare module "*.css";
