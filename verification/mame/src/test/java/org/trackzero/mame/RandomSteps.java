package org.trackzero.mame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.trackzero.api.disk.Encoding;

/** A seeded sequence of commands. It formats a few cylinders, and then keeps the head on them. */
final class RandomSteps {
    private static final int CYLINDERS = 4;
    private static final int MISSING_SECTOR = 99;

    private final List<Step> steps = new ArrayList<>();
    private final Encoding[] densities = new Encoding[CYLINDERS];
    private final boolean[] rewritten = new boolean[CYLINDERS];
    private final Random random;
    private final boolean fd1771;
    private int head;
    /** 0 after a Seek of no distance, which in MAME turns the direction outward. */
    private int direction;

    private RandomSteps(Mame chip, long seed) {
        random = new Random(seed);
        fd1771 = chip == Mame.FD1771;
        Arrays.fill(densities, Encoding.FM);
    }

    static List<Step> make(Mame chip, long seed, int count) {
        RandomSteps maker = new RandomSteps(chip, seed);
        for (int cylinder = 0; cylinder < CYLINDERS; cylinder++) {
            maker.seek(cylinder, 0);
            maker.format(cylinder < 2 ? Encoding.MFM : Encoding.FM);
        }
        while (maker.steps.size() < count) {
            maker.addOne();
        }
        return maker.steps;
    }

    private void addOne() {
        int choice = random.nextInt(100);
        if (choice < 32) {
            move();
        } else if (choice < 57) {
            readSector();
        } else if (choice < 72) {
            int mark = random.nextInt(4) > 0 ? 0 : fd1771 ? 1 + random.nextInt(3) : 1;
            int sector = random.nextInt(RandomTrack.SECTORS);
            byte[] data = new byte[256];
            random.nextBytes(data);
            rewritten[head] = true;
            transfer(
                    Step.WRITE_SECTOR | flags() | mark | (fd1771 ? 8 : random.nextInt(2) * 2),
                    sector,
                    0,
                    HexFormat.of().formatHex(data));
        } else if (choice < 86) {
            transfer(Step.READ_ADDRESS | flags(), random.nextInt(256), 0, "");
        } else if (choice < 93) {
            interrupt();
        } else if (choice < 96) {
            if (rewritten[head] && !fd1771) {
                // A WD177x rewrites a sector six bits out of step, which MAME does not, and Read Track shows the
                // splices.
                format(densities[head]);
            }
            transfer(Step.READ_TRACK | flags(), random.nextInt(256), 0, "");
        } else if (choice < 98) {
            format(random.nextInt(3) == 0 ? Encoding.FM : Encoding.MFM);
        } else {
            fail();
        }
    }

    /** E periodically, and h on the chips that have it. */
    private int flags() {
        return (random.nextInt(5) == 0 ? 0x04 : 0) | (fd1771 ? 0 : random.nextInt(2) * 0x08);
    }

    private void move() {
        int flags = random.nextInt(16);
        int kind = random.nextInt(6);
        if (kind == 0) {
            go(Step.RESTORE | flags, random.nextInt(256), random.nextInt(256), 0);
            direction = -1;
        } else if (kind < 3) {
            seek(random.nextInt(CYLINDERS), flags);
        } else {
            boolean repeat = kind == 3 && direction != 0 && head + direction >= 0 && head + direction < CYLINDERS;
            if (!repeat) {
                direction = head == CYLINDERS - 1 || random.nextBoolean() ? -1 : 1;
            }
            int update = random.nextInt(2);
            int target = Math.max(0, head + direction);
            int track = (flags & 0x04) == 0 ? random.nextInt(256) : update == 0 ? target : (target - direction) & 0xFF;
            go(
                    (repeat ? 0x20 : direction > 0 ? 0x40 : 0x60) | (update << 4) | flags,
                    track,
                    random.nextInt(256),
                    target);
        }
    }

    /** Without verify, the track register need not tell the truth. */
    private void seek(int target, int flags) {
        int offset = (flags & 0x04) == 0 ? random.nextInt(256 - CYLINDERS) : 0;
        direction = Integer.signum(target - head);
        go(Step.SEEK | flags, head + offset, target + offset, target);
    }

    private void go(int command, int track, int data, int target) {
        steps.add(new Step(densities[target], command, track, random.nextInt(256), data, head, rest(), 0, ""));
        head = target;
    }

    private void readSector() {
        int sector = random.nextInt(RandomTrack.SECTORS);
        boolean ibmLength = fd1771 && (sector % 2 == 0 || random.nextInt(4) > 0);
        transfer(Step.READ_SECTOR | flags() | (ibmLength ? 0x08 : 0), sector, 0, "");
    }

    private void format(Encoding newEncoding) {
        rewritten[head] = false;
        densities[head] = fd1771 ? Encoding.FM : newEncoding;
        transfer(Step.WRITE_TRACK | flags(), 0, 0, RandomTrack.stream(random, densities[head], head, isFlawed()));
    }

    private boolean isFlawed() {
        return head % 2 == 1;
    }

    private void interrupt() {
        int kind = random.nextInt(8);
        if (kind < 3) {
            transfer(Step.READ_SECTOR | 0x08, MISSING_SECTOR, 1 + random.nextInt(20), "");
            return;
        } else if (kind == 3) {
            transfer(Step.FORCE_INTERRUPT | 0x04, 0, 0, "");
        } else if (kind < 6) {
            transfer(Step.FORCE_INTERRUPT | 0x08, 0, 0, "");
        }
        transfer(Step.FORCE_INTERRUPT, 0, 1, "");
    }

    /** The commands that run until a time-out. */
    private void fail() {
        int kind = random.nextInt(3);
        if (kind == 0) {
            go(Step.SEEK | 0x04, 77, 77, head);
            direction = 0;
        } else if (kind == 1 || isFlawed()) {
            transfer((random.nextBoolean() ? Step.READ_SECTOR : Step.WRITE_SECTOR) | 0x08, MISSING_SECTOR, 0, "");
        } else {
            transfer(Step.READ_MULTIPLE | 0x08, random.nextInt(RandomTrack.SECTORS), 0, "");
        }
    }

    private void transfer(int command, int sector, int limit, String supply) {
        steps.add(new Step(densities[head], command, head, sector, random.nextInt(256), head, rest(), limit, supply));
    }

    private int rest() {
        return random.nextInt(4);
    }
}
