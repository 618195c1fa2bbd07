export interface Decoder {
  readonly encoding: string;
  decode(bytes: Uint8Array): string;
}

const codePageLabels: Record<number, string> = {
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  951: 'big5',
  1200: 'utf-16le',
  1201: 'utf-16be',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  20127: 'ascii',
  20866: 'koi8-r',
  20932: 'euc-jp',
  21866: 'koi8-u',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** Bytes 128 to 255 of the DOS code pages that dBASE tables use and `TextDecoder` lacks. */
const dosCodePages: Record<number, string> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  737: 'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀ωάέήϊίόύϋώΆΈΉΊΌΎΏ±≥≤ΪΫ÷≈°∙·√ⁿ²■\u00a0',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  852: 'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
  857: 'ÇüéâäàåçêëèïîıÄÅÉæÆôöòûùİÖÜø£ØŞşáíóúñÑĞğ¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ºªÊËÈ\ufffdÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµ\ufffd×ÚÛÙìÿ¯´\u00ad±\ufffd¾¶§÷¸°¨·¹³²■\u00a0',
  860: 'ÇüéâãàÁçêÊèÍÔìÃÂÉÀÈôõòÚùÌÕÜ¢£Ù₧ÓáíóúñÑªº¿Ò¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  861: 'ÇüéâäàåçêëèÐðÞÄÅÉæÆôöþûÝýÖÜø£Ø₧ƒáíóúÁÍÓÚ¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  863: 'ÇüéâÂà¶çêëèïî‗À§ÉÈÊôËÏûù¤ÔÜ¢£ÙÛƒ¦´óú¨¸³¯Î⌐¬½¼¾«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  865: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø₧ƒáíóúñÑªº¿⌐¬½¼¡«¤░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
};

/** Decoders that take the place of the platform's, by encoding. See complete-decoders.ts. */
export const replacedDecoders: Record<string, Decoder> = {};

/** A decoder for a standard label or for the way a .cpg file spells one, or null if it is unknown. */
export function decoderFor(label: string): Decoder | null {
  const name = String(label)
    .replace(/[^ -~]/g, '')
    .trim()
    .toLowerCase();
  const compact = name.replace(/[^a-z\d]/g, '');
  const page = Number(/^(?:ansi|oem|cp|ibm|dos|ms|win|windows|codepage)*(\d+)$/.exec(compact)?.[1]);
  if (page in dosCodePages) return dosDecoder(page);
  const isoPart =
    /^(?:iso)?8859(\d+)$/.exec(compact)?.[1] ?? (page > 28590 && page < 28607 ? page - 28590 : 0);
  const candidates = [
    codePageLabels[page] ?? (isoPart ? `iso-8859-${isoPart}` : `windows-${page}`),
    name,
    compact,
    compact
      .replace(/^(euc|koi8|utf|tis|shift)/, '$1-')
      .replace(/^(utf-8)(bom|sig)$/, '$1')
      .replace(/^ansi$/, 'latin1')
      .replace(/^uhc$/, 'euc-kr')
      .replace(/^big5hkscs$/, 'big5'),
  ];
  for (const candidate of candidates) {
    try {
      return standardDecoder(candidate);
    } catch {
      // The next spelling may be known.
    }
  }
  return null;
}

function standardDecoder(label: string): Decoder {
  const decoder = new TextDecoder(label);
  // The standard has one decoder for both, but Node's for GBK lacks the characters of four bytes.
  if (decoder.encoding === 'gbk') {
    const whole = new TextDecoder('gb18030');
    return { encoding: 'gbk', decode: (bytes) => whole.decode(bytes) };
  }
  if (decoder.encoding !== 'windows-1252') return replacedDecoders[decoder.encoding] ?? decoder;
  // Some releases of Node decode this as Latin-1, and lose € and œ, unless they are asked to stream.
  return { encoding: decoder.encoding, decode: (bytes) => decoder.decode(bytes, { stream: true }) };
}

function dosDecoder(page: number): Decoder {
  const upperHalf = dosCodePages[page];
  return {
    encoding: `cp${page}`,
    decode(bytes: Uint8Array): string {
      let text = '';
      for (const byte of bytes) text += byte < 128 ? String.fromCharCode(byte) : upperHalf[byte - 128];
      return text;
    },
  };
}

/** Whether text that was decoded as UTF-8 is that, give or take a stray byte. A legacy code page gives mostly faults. */
export function isMostlyUtf8(texts: string[]): boolean {
  let balance = 0;
  for (const text of texts) {
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) balance += code === 0xfffd ? -3 : 1;
    }
  }
  return balance > 0;
}

/** The code pages that the language byte of a .dbf stands for. */
const languageBytes: Record<number, number[]> = {
  437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  737: [0x6a, 0x86],
  850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  857: [0x6b, 0x88],
  860: [0x24],
  861: [0x67],
  863: [0x1c, 0x6c],
  865: [0x08, 0x17, 0x66],
  866: [0x26, 0x65],
  874: [0x50, 0x7c],
  932: [0x13, 0x7b],
  936: [0x4d, 0x7a],
  949: [0x4e, 0x79],
  950: [0x4f, 0x78],
  1250: [0xc8],
  1251: [0xc9],
  1252: [0x03, 0x58, 0x59],
  1253: [0xcb],
  1254: [0xca],
  1255: [0x7d],
  1256: [0x7e],
  1257: [0xcc],
  10000: [0x04],
  10007: [0x96],
};

/** Null for 0 and for 0x57, which means only "the code page of the computer that wrote it". */
export function decoderForLanguage(byte: number): Decoder | null {
  const page = Object.entries(languageBytes).find(([, bytes]) => bytes.includes(byte));
  return page ? decoderFor(page[0]) : null;
}
