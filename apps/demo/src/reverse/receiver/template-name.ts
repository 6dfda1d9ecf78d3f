export function templateName({ name }: File): string {
  return `${name.replace(/.*\//s, '').replace(/\.(xsd|xml)(\.\w+)?$/i, '')}-template.xlsx`;
}
