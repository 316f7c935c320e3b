package org.trackzero.formats;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;
import org.trackzero.formats.amstrad.EdskFormat;
import org.trackzero.formats.atari.DimFormat;
import org.trackzero.formats.atari.MsaFormat;
import org.trackzero.formats.atari.pasti.StxFormat;
import org.trackzero.formats.flux.HfeFormat;
import org.trackzero.formats.flux.HxcMfmFormat;
import org.trackzero.formats.flux.IpfFormat;
import org.trackzero.formats.flux.KryoFluxFormat;
import org.trackzero.formats.flux.MfiFormat;
import org.trackzero.formats.flux.ScpFormat;
import org.trackzero.formats.japan.D88Format;
import org.trackzero.formats.oric.OricFormat;
import org.trackzero.formats.pc.ImdFormat;
import org.trackzero.formats.pc.TelediskFormat;
import org.trackzero.formats.sinclair.FdiFormat;
import org.trackzero.formats.sinclair.SclFormat;
import org.trackzero.formats.sinclair.UdiFormat;
import org.trackzero.formats.table.GeometryTable;
import org.trackzero.formats.tandy.DmkFormat;
import org.trackzero.formats.tandy.Jv3Format;

/** Publishes this bundle's formats. */
@Component
@ProvidesModels(
        format = {
            "adfs",
            "cromemco",
            "d81",
            "d88",
            "ddd",
            "dds",
            "dim",
            "dmk",
            "dsd",
            "edsk",
            "fd",
            "fdi",
            "flex",
            "h37",
            "hfe1",
            "hfe3",
            "imd",
            "img",
            "ipf",
            "jasmin",
            "jv1",
            "jv3",
            "jvc",
            "kaypro",
            "kryoflux",
            "mfi",
            "mfm",
            "mgt",
            "msa",
            "opd",
            "oric",
            "oricdisk",
            "os9",
            "sad",
            "scl",
            "scp",
            "sdd",
            "ssd",
            "st",
            "stx",
            "td0",
            "ti99",
            "trd",
            "udi",
            "vdk"
        })
public final class StandardFormats implements ModelProvider {
    private final List<ImageFormat> formats = Stream.of(
                    GeometryTable.createFormats(),
                    List.<ImageFormat>of(new MsaFormat(), new DimFormat(), new StxFormat()),
                    List.<ImageFormat>of(new Jv3Format(), new DmkFormat(), new ImdFormat(), new TelediskFormat()),
                    List.<ImageFormat>of(new SclFormat(), new FdiFormat(), new UdiFormat()),
                    List.<ImageFormat>of(new OricFormat(), new EdskFormat(), new D88Format()),
                    List.<ImageFormat>of(
                            HfeFormat.version1(), HfeFormat.version3(), new HxcMfmFormat(), new ScpFormat()),
                    List.<ImageFormat>of(new MfiFormat(), new KryoFluxFormat(), new IpfFormat()))
            .flatMap(List::stream)
            .toList();

    @Override
    public List<ImageFormat> models() {
        return formats;
    }
}
