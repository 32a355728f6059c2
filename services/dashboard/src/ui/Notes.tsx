import { ShowMore } from "./ShowMore";

export function Notes({ title, notes }: { title: string; notes: readonly string[] | undefined }) {
  if (!notes?.length) {
    return null;
  }

  return (
    <div className="notice warning stack">
      <strong>{title}</strong>
      <ShowMore items={notes} atOnce={10}>
        {(shown) => (
          <ul className="bullets">
            {shown.map((note, index) => (
              <li key={index}>{note}</li>
            ))}
          </ul>
        )}
      </ShowMore>
    </div>
  );
}
