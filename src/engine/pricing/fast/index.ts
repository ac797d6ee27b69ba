export { FPDE as FAST } from "../fpde";
