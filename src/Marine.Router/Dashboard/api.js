const patience = 5000;

/** The router's own words for why it will not do something. */
export class Refusal extends Error {
  constructor(status, text) {
    super(text.trim());
    this.status = status;
  }
}

export async function ask(path, options = {}) {
  const impatience = new AbortController();
  const timer = setTimeout(() => impatience.abort(), options.patience ?? patience);
  try {
    const response = await fetch(`api/${path}`, { ...options, signal: impatience.signal });
    if (response.headers.get('Content-Type')?.startsWith('application/json')) {
      return await response.json();
    }

    throw new Refusal(response.status, await response.text());
  } finally {
    clearTimeout(timer);
  }
}
