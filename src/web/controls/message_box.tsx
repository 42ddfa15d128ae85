import type { Session } from "../session.ts";
import { withoutDropFolders } from "../work/work.ts";
import { Button } from "./buttons.tsx";

/** The message, with a button for each answer if it is a question. */
export function MessageBox({ session }: { session: Session }) {
  const { message } = session.state;
  if (!message) return null;
  const close = (): void => session.show({ message: null });
  return (
    <>
      <span class="text">{withoutDropFolders(message.text)}</span>
      {!session.work.options.kiosk && (
        <Button session={session} class="plain" icon="close" label="Dismiss" action={close} />
      )}
      {message.choices && (
        <span class="choices">
          {message.choices.map(({ label, choose }) => (
            <Button key={label} session={session} action={choose}>{label}</Button>
          ))}
        </span>
      )}
    </>
  );
}
