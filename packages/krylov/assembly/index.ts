export { combineComplexColumns, projectOnComplexColumns } from "./complex-columns";
