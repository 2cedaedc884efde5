export interface Command {
  label: string;
  /** In Electron's notation. `CmdOrCtrl` is Command on a Mac and Control elsewhere. */
  shortcut?: string;
  /** The TinyMCE command that does the work. TinyMCE then handles the shortcut too. */
  editor?: string;
  /** The system does the work, and handles the shortcut. */
  role?: 'cut' | 'copy' | 'paste' | 'selectAll';
}

const TABLE = {
  new: { label: 'New', shortcut: 'CmdOrCtrl+N' },
  open: { label: 'Open…', shortcut: 'CmdOrCtrl+O' },
  recent: { label: 'Open Recent…', shortcut: 'CmdOrCtrl+Shift+O' },
  versions: { label: 'Version History…' },
  save: { label: 'Save', shortcut: 'CmdOrCtrl+S' },
  'save-as': { label: 'Save As…', shortcut: 'CmdOrCtrl+Shift+S' },
  'export-word': { label: 'Export for Word…' },
  'export-suggestions': { label: 'Export with Suggestions as Tracked Changes…' },
  'export-pdf': { label: 'Export as PDF…' },
  print: { label: 'Print…', shortcut: 'CmdOrCtrl+P' },
  settings: { label: 'Settings…', shortcut: 'CmdOrCtrl+,' },

  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z', editor: 'Undo' },
  redo: { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z', editor: 'Redo' },
  cut: { label: 'Cut', shortcut: 'CmdOrCtrl+X', role: 'cut' },
  copy: { label: 'Copy', shortcut: 'CmdOrCtrl+C', role: 'copy' },
  paste: { label: 'Paste', shortcut: 'CmdOrCtrl+V', role: 'paste' },
  'select-all': { label: 'Select All', shortcut: 'CmdOrCtrl+A', role: 'selectAll' },
  find: { label: 'Find and Replace…', shortcut: 'CmdOrCtrl+F', editor: 'SearchReplace' },

  link: { label: 'Link…', shortcut: 'CmdOrCtrl+K', editor: 'mceLink' },
  image: { label: 'Image…', editor: 'mceImage' },
  table: { label: 'Table…', editor: 'mceInsertTableDialog' },
  rule: { label: 'Horizontal Line', editor: 'InsertHorizontalRule' },
  footnote: { label: 'Footnote', shortcut: 'CmdOrCtrl+Alt+F' },
  endnote: { label: 'Endnote' },
  'page-break': { label: 'Page Break' },

  bold: { label: 'Bold', shortcut: 'CmdOrCtrl+B', editor: 'Bold' },
  italic: { label: 'Italic', shortcut: 'CmdOrCtrl+I', editor: 'Italic' },
  underline: { label: 'Underline', shortcut: 'CmdOrCtrl+U', editor: 'Underline' },
  strikethrough: { label: 'Strikethrough', editor: 'Strikethrough' },
  superscript: { label: 'Superscript', editor: 'Superscript' },
  subscript: { label: 'Subscript', editor: 'Subscript' },
  code: { label: 'Code' },
  highlight: { label: 'Highlight' },
  'align-left': { label: 'Align Left', editor: 'JustifyLeft' },
  'align-centre': { label: 'Centre', editor: 'JustifyCenter' },
  'align-right': { label: 'Align Right', editor: 'JustifyRight' },
  justify: { label: 'Justify', editor: 'JustifyFull' },
  quote: { label: 'Quotation', editor: 'mceBlockQuote' },
  bullets: { label: 'Bulleted List', editor: 'InsertUnorderedList' },
  numbers: { label: 'Numbered List', editor: 'InsertOrderedList' },
  'clear-formatting': { label: 'Clear Formatting', editor: 'RemoveFormat' },

  proofread: { label: 'Proofread', shortcut: 'F7' },
  instruct: { label: 'Ask for a Change…', shortcut: 'CmdOrCtrl+J' },
  chat: { label: 'Chat', shortcut: 'CmdOrCtrl+L' },
  stop: { label: 'Stop', shortcut: 'CmdOrCtrl+.' },
  next: { label: 'Next Suggestion', shortcut: 'F8' },
  previous: { label: 'Previous Suggestion', shortcut: 'Shift+F8' },
  accept: { label: 'Accept', shortcut: 'CmdOrCtrl+Enter' },
  reject: { label: 'Reject', shortcut: 'CmdOrCtrl+D' },
  'accept-all': { label: 'Accept All', shortcut: 'CmdOrCtrl+Shift+Enter' },
  'reject-all': { label: 'Reject All', shortcut: 'CmdOrCtrl+Shift+D' },
} as const satisfies Record<string, Command>;

export type CommandId = keyof typeof TABLE;

/** The commands that Stet carries out itself. */
export type OwnCommandId = {
  [Id in CommandId]: (typeof TABLE)[Id] extends { editor: string } | { role: string } ? never : Id;
}[CommandId];

/** One table feeds the desktop's menus, the browser's, and the shortcuts. */
export const COMMANDS: Record<CommandId, Command> = TABLE;

/** Each menu's commands, in the groups that its separators make. */
export const MENUS = {
  File: [
    ['new', 'open', 'recent'],
    ['save', 'save-as', 'versions'],
    ['export-word', 'export-suggestions', 'export-pdf', 'print'],
    ['settings'],
  ],
  Edit: [['undo', 'redo'], ['cut', 'copy', 'paste', 'select-all'], ['find']],
  Insert: [
    ['link', 'image', 'table'],
    ['footnote', 'endnote'],
    ['rule', 'page-break'],
  ],
  Format: [
    ['bold', 'italic', 'underline', 'strikethrough', 'superscript', 'subscript', 'code', 'highlight'],
    ['align-left', 'align-centre', 'align-right', 'justify'],
    ['quote', 'bullets', 'numbers'],
    ['clear-formatting'],
  ],
  Review: [
    ['proofread', 'instruct', 'chat', 'stop'],
    ['next', 'previous', 'accept', 'reject'],
    ['accept-all', 'reject-all'],
  ],
} satisfies Record<string, CommandId[][]>;
