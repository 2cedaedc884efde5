import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

export function Warnings({ messages }: { messages: string[] }): ReactNode {
  return [...new Set(messages)].map((message) => (
    <p className="warning" key={message}>
      <TriangleAlert size={14} aria-label="Warning" role="img" /> {message}
    </p>
  ));
}
