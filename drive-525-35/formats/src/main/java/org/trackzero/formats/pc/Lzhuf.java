package org.trackzero.formats.pc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.formats.common.Cursor;

/**
 * The packing of Teledisk 2, which is Yoshizaki and Okumura's LZHUF: bytes and copies of earlier ones, named by a Huffman
 * tree that changes as it is used. One object unpacks one stream.
 */
final class Lzhuf {
    private static final int SHORTEST_COPY = 3;
    private static final int SYMBOLS = 256 + 58;
    private static final int NODES = 2 * SYMBOLS - 1;
    private static final int ROOT = NODES - 1;
    private static final int MAX_WEIGHT = 0x8000;

    /**
     * The top six bits of a copy's distance have a fixed code: these numbers of values take 3 bits, 4 bits and so on.
     */
    private static final List<Integer> DISTANCES_BY_LENGTH = List.of(0, 0, 0, 1, 3, 8, 12, 24, 16);

    /** A node's first child, whose sibling follows it; or for a leaf, the complement of its symbol. */
    private record Node(int weight, int below) {}

    private final Cursor in;

    /** In order of weight. */
    private final int[] weights = new int[NODES];

    private final int[] below = new int[NODES];
    private final int[] above = new int[NODES];
    private int bits;
    private int bitsLeft;
    private boolean ended;

    Lzhuf(Cursor in) {
        this.in = in;
        build(IntStream.range(0, SYMBOLS)
                .mapToObj(symbol -> new Node(1, ~symbol))
                .toList());
    }

    /** Unpacks until the input ends, up to about a length. */
    byte[] unpack(int maximum) {
        byte[] out = new byte[maximum + SYMBOLS];
        int length = 0;
        for (int symbol = symbol(); !ended && length < maximum; symbol = symbol()) {
            if (symbol < 256) {
                out[length++] = (byte) symbol;
                continue;
            }
            int back = distance() + 1;
            for (int left = symbol - 256 + SHORTEST_COPY; left > 0; left--) {
                // Before the start there are spaces.
                out[length] = length < back ? (byte) ' ' : out[length - back];
                length++;
            }
        }
        return Arrays.copyOf(out, length);
    }

    private int bit() {
        if (bitsLeft == 0) {
            ended = in.remaining() == 0;
            bits = ended ? 0 : in.u8();
            bitsLeft = 8;
        }
        bitsLeft--;
        return bits >> bitsLeft & 1;
    }

    private int distance() {
        int code = 0;
        int value = 0;
        for (int length = 0; code >= DISTANCES_BY_LENGTH.get(length); length++) {
            value += DISTANCES_BY_LENGTH.get(length);
            code = (code - DISTANCES_BY_LENGTH.get(length)) * 2 + bit();
        }
        value += code;
        for (int low = 0; low < 6; low++) {
            value = value * 2 + bit();
        }
        return value;
    }

    private int symbol() {
        int node = ROOT;
        while (below[node] >= 0) {
            node = below[node] + bit();
        }
        int symbol = ~below[node];
        if (weights[ROOT] == MAX_WEIGHT) {
            build(IntStream.range(0, NODES)
                    .filter(leaf -> below[leaf] < 0)
                    .mapToObj(leaf -> new Node((weights[leaf] + 1) / 2, below[leaf]))
                    .toList());
            node = IntStream.range(0, NODES)
                    .filter(leaf -> below[leaf] == ~symbol)
                    .findFirst()
                    .orElseThrow();
        }
        count(node);
        return symbol;
    }

    /**
     * Adds one to a leaf and all above it. A node that has grown heavier than the next ones is swapped with the last.
     */
    private void count(int leaf) {
        int node = leaf;
        while (node != ROOT) {
            int trackIndex = node;
            while (weights[trackIndex + 1] == weights[node]) {
                trackIndex++;
            }
            int moved = below[trackIndex];
            attach(trackIndex, below[node]);
            attach(node, moved);
            weights[trackIndex]++;
            node = above[trackIndex];
        }
        weights[ROOT]++;
    }

    private void attach(int node, int child) {
        below[node] = child;
        if (child >= 0) {
            above[child] = node;
            above[child + 1] = node;
        }
    }

    /** Joins the two lightest nodes, again and again. */
    private void build(List<Node> leaves) {
        List<Node> nodes = new ArrayList<>(leaves);
        for (int first = 0; nodes.size() < NODES; first += 2) {
            int weight = nodes.get(first).weight + nodes.get(first + 1).weight;
            int trackIndex = nodes.size();
            while (nodes.get(trackIndex - 1).weight > weight) {
                trackIndex--;
            }
            nodes.add(trackIndex, new Node(weight, first));
        }
        for (int node = 0; node < NODES; node++) {
            weights[node] = nodes.get(node).weight;
            attach(node, nodes.get(node).below);
        }
    }
}
