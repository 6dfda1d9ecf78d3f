// Core's tree nodes, under a name that tells them from the handles that users hold.
export type { XmlNode as TreeNode } from '@xmltab/core/xml';
