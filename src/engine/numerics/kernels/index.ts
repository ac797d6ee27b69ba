export { kernel, type Draw } from "./kernel";
export { kernelStatus, useKernels, withKernels, type KernelKind, type KernelStatus } from "./runtime";
export { inKernelMemory, withWorkspace, withWorkspaceSteps, Workspace, workspaceOf } from "./workspace";
