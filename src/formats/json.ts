/** JSON with one key a line, which keeps a complex number on one line. */
export function readableJson(data: object): string {
  const lines = Object.entries(data).map(([key, value]) => {
    const isTable =
      Array.isArray(value) && value.length > 0 && value.every((item) => item?.constructor === Object);
    const rows = isTable
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`
      : JSON.stringify(value);
    return `  ${JSON.stringify(key)}: ${rows}`;
  });
  return `{\n${lines.join(",\n")}\n}\n`;
}
