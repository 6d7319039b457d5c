{
  const choose = theme => {
    document.documentElement.dataset.theme = theme;
    for (const button of document.querySelectorAll('#themes button')) {
      button.setAttribute('aria-pressed', button.dataset.theme === theme);
    }
  };
  const chosen = () => localStorage.theme ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

  choose(chosen());
  addEventListener('DOMContentLoaded', () => {
    choose(chosen());
    for (const button of document.querySelectorAll('#themes button')) {
      button.onclick = () => choose(localStorage.theme = button.dataset.theme);
    }
  });
}
