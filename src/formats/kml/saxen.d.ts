declare module 'saxen' {
  type Unescape = (text: string) => string;
  interface SaxHooks {
    openTag(name: string, attributes: () => Record<string, string>, decode: Unescape): void;
    closeTag(name: string): void;
    text(text: string, decode: Unescape): void;
    cdata(text: string): void;
    error(error: Error): void;
  }
  export class Parser {
    on<Name extends keyof SaxHooks>(name: Name, hook: SaxHooks[Name]): void;
    parse(xml: string): void;
  }
}
