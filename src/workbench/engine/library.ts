/** Files' contents, by their paths in the package. */
export type Texts = Readonly<Record<string, string>>;

/** The files that are built into the site. */
export interface Library {
  readonly lessons: Texts;
  /** The catalogue's features, with their programs and goldens. */
  catalogue(): Promise<Texts>;
}
