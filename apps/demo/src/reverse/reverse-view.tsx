import type { VNode } from 'preact';
export function ReverseView(_: { isShown: boolean }): VNode {
  return <p>todo</p>;
}
