package org.trackzero.host.trs80;

import java.util.List;

/** The project's own glyphs, since the character generator is in no ROM file. */
final class Font {
    static final int WIDTH = 5;

    /** From the space on. Each digit, in base 32, is a row of five dots; blank rows at the bottom are omitted. */
    private static final List<String> GLYPHS = List.of(String.join(
                    " ",
                    "0 4444404 aaa aavavaa 4fke5u4 op248j3 8kk8lid 448",
                    "2488842 8422248 0level 044v44 00000c48 000v 00000cc 01248g",
                    "ehjlphe 4c4444e eh168gv eh161he 26aiv22 vgu11he 68guhhe v124888",
                    "ehhehhe ehhf12c 0cc0cc 0cc0cc48 248g842 00v0v 8421248 eh12404",
                    "eh1dlle 4ahhvhh uhhuhhu ehggghe u99999u vgguggv vgguggg fggjhhf",
                    "hhhvhhh e44444e 11111he hikokih ggggggv hrllhhh hpljhhh ehhhhhe",
                    "uhhuggg ehhhlid uhhukih ehge1he v444444 hhhhhhe hhhaa44 hhhllrh",
                    "hha4ahh hha4444 v1248gv e88888e 0g8421 e22222e 4ah 0000000v",
                    "842 00e1fhf gguhhhu 00fgggf 11fhhhf 00ehvge 698s888 00fhhhf1e",
                    "gguhhhh 40c444e 2062222ic ggikoki c44444e 00qllll 00uhhhh 00ehhhe",
                    "00uhhhugg 00fhhhf11 00mpggg 00fge1u 88s8896 00hhhhf 00hhha4 00hhlla",
                    "00ha4ah 00hhhhf1e 00v248v 2448442 4444444 8442448 08l2 lalalal")
            .split(" ", -1));

    private Font() {}

    static boolean hasDot(char character, int x, int y) {
        String glyph = GLYPHS.get(character - ' ');
        return x < WIDTH && y < glyph.length() && (Character.digit(glyph.charAt(y), 32) & (0x10 >> x)) != 0;
    }
}
