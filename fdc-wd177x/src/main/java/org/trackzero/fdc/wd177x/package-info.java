/**
 * The Western Digital controllers. Their registers are at offsets 0 (status and command), 1 (track), 2 (sector) and 3 (data).
 *
 * <h2>States</h2>
 *
 * <p>Each name in brackets is a routine of the package {@code program}. {@code model.Commands} has the command table.
 *
 * <pre>{@code
 *   [IdleLoop] <-------------------------- INTRQ -------------------------------+
 *       | command                                                               |
 *       v               Type I                           V = 0                  |
 *   [Start] spin-up -----------> [Stepping] ----------------------------------->+
 *       | Type II, III               | V = 1                                    |
 *       v                            |                                          |
 *   [Start] head load, settling <----+           not ready, write protected     |
 *       |   |   |   +---------------------------------------------------------->+
 *       |   |   +-- Read Track ----> [TrackReader] ---------- index ----------->+
 *       |   +------ Write Track ---> [TrackWriter] ---- index, lost data ------>+
 *       v                                                                       |
 *   [Search] ---------------------- verified, address read, not found --------->+
 *     ^ ^ |                                                                     |
 *     | | +-- Read Sector ---> [SectorReader] -----+------- CRC error --------->+
 *     | +-|-- no data mark ---------+              |                            |
 *     |   +-- Write Sector --> [SectorWriter] -----+------- lost data --------->+
 *     |                                            v                            |
 *     +------- m = 1: next sector ----------- [SectorLoop] ----- m = 0 -------->+
 * }</pre>
 *
 * <p>Force Interrupt ends a command at the next step that polls for it; {@code program.Step} lists those steps. Reset ends it
 * at once. The WD177x and the FD179x follow their microcode, and the FD1771 follows its data sheet; {@code model.ProgramModel}
 * lists the differences.
 *
 * <h2>Not modelled</h2>
 *
 * <ul>
 *   <li>The read and write data pins, the separator's clock and VFOE, as lines. The cable carries whole tracks.
 *   <li>The bus's setup and hold times, and the minimum widths of the index and write fault pulses.
 *   <li>The WD279x's analogue pins and its TEST and 5/8 inputs. Its separator follows the clock.
 *   <li>The FD1771's internal separator, which its data sheet calls less reliable. It has the same PLL as the others.
 * </ul>
 */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.fdc.wd177x;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
