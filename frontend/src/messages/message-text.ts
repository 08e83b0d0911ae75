/** This function turns a server's message into elements, with what stands between its backticks set as code. */
export function messageText(text: string): HTMLElement {
  const box = document.createElement('span');
  text.split('`').forEach((piece, index) => {
    box.appendChild(document.createElement(index % 2 ? 'code' : 'span')).textContent = piece;
  });
  return box;
}
