import type { JSX } from "preact";
import { Search as SearchIcon } from "lucide-preact";
import { textIn } from "../../ui/forms";

/** As the address has it. */
export type Search = { q: string; attribute: string; value: string };

export function searchOf(query: URLSearchParams): Search | undefined {
  const [q = "", attribute = "", value = ""] = ["q", "attribute", "value"].map(
    (name) => query.get(name) ?? "",
  );
  return q || attribute || value ? { q, attribute, value } : undefined;
}

export function SearchForm(props: { search?: Search; onSearch: (search?: Search) => void }): JSX.Element {
  const { search, onSearch } = props;
  const submit = (event: JSX.TargetedSubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const typed = (name: keyof Search) => textIn(form, name).trim();
    onSearch({ q: typed("q"), attribute: typed("attribute"), value: typed("value") });
  };
  // Typing leaves the defaults alone, and another address brings new ones.
  const follow = (form: HTMLFormElement | null) => {
    const state = JSON.stringify(search ?? null);
    if (!form || form.dataset.search === state) return;
    form.dataset.search = state;
    form.reset();
  };
  const input = (name: keyof Search, label: string) => (
    <input
      type="search"
      name={name}
      aria-label={label}
      placeholder={label}
      defaultValue={search?.[name] ?? ""}
    />
  );
  return (
    <form class="search-form" role="search" ref={follow} onSubmit={submit}>
      {input("q", "Path contains")}
      {input("attribute", "Attribute")}
      {input("value", "Value contains")}
      <button>
        <SearchIcon size={15} aria-hidden />
        Search
      </button>
      {search && (
        <button type="button" class="quiet" onClick={() => onSearch()}>
          Clear
        </button>
      )}
    </form>
  );
}
