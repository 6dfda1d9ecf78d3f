// What the bundler makes of the files that are not code.
declare module '*.css';
declare module '*.xml' {
  const text: string;
  export default text;
}
declare module '*.csv' {
  const text: string;
  export default text;
}
declare module '*.xsd' {
  const text: string;
  export default text;
}
declare module '*.svg' {
  const dataUrl: string;
  export default dataUrl;
}
