// Makes the extension's page, as the Marketplace and VS Code show it, from the README.

/** vsce knows where these two serve a repository's files and pictures. */
const REPOSITORY = /^(?:(?:git\+)?https:\/\/|git@)(github\.com|gitlab\.com)[/:]((?:[\w.-]+\/)+[\w.-]+?)(?:\.git)?\/?$/;

/** The https form of an address as a browser or `git remote` shows it. */
export function repositoryUrl(address: string): string {
  const [, host, project] = REPOSITORY.exec(address.trim()) ?? [];
  if (project === undefined || (host === "github.com" && project.split("/").length !== 2)) {
    throw new Error(
      `"${address}" is not the address of a repository, such as https://github.com/OWNER/NAME or GitLab's.`,
    );
  }
  return `https://${host}/${project}`;
}

/** Its readers have no clone, so the commands before the first section go, each with the paragraph that introduces it. */
export function listingOf(readme: string): string {
  const [introduction, ...sections] = readme.split(/^(?=## )/m);
  return [introduction.replace(/^(?:.+\n)*.*:\n\n```sh\n[^]*?^```\n+/gm, ""), ...sections].join("");
}

/** The page follows only https addresses, so with no repository to point into, relative links would be dead. */
export function withoutRelativeLinks(markdown: string): string {
  return markdown.replace(/^!\[.*\]\((?!https:).*\)\n+/gm, "").replace(/\[([^\]]+)\]\((?!https:)[^)]+\)/g, "$1");
}
