// The pages are written for a code host. These make the same links work on the site.

/** The anchor that a code host gives a heading. */
export function headingAnchor(heading: string): string {
  return heading
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
}

/** Follows links between the manual and the packages' READMEs, which the site holds under /reference/packages. */
export function siteLink(href: string): string {
  return href
    .replace(/^\.\.\/(?:packages\/)?([\w-]+)\/README\.md/, "/reference/packages/$1.md")
    .replace(/^\.\.\/\.\.\/docs\//, "/");
}
