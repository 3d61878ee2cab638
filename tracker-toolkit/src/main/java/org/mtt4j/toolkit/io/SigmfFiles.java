package org.mtt4j.toolkit.io;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;

/** Finds the recordings of a SigMF pair, collection or archive. Those of a collection are the channels of one. */
final class SigmfFiles {
    private static final int LARGEST = 1 << 24;
    private static final String META = ".sigmf-meta";
    private static final String COLLECTION = ".sigmf-collection";

    private final Path path;

    /** Of an archive, by their names without folders. */
    private final Map<String, SigmfHeader.Dataset> members = new TreeMap<>();

    /** Every file that was looked at. */
    final List<Path> read = new ArrayList<>();

    SigmfFiles(Path path) {
        this.path = path;
    }

    static boolean names(Path path) {
        return path.toString().matches("(?s).*\\.sigmf(-meta|-data|-collection|\\.gz|\\.xz|\\.zip)?");
    }

    List<SigmfHeader> recordings() throws IOException {
        String name = String.valueOf(path.getFileName());
        read.add(path);
        if (name.matches("(?s).*\\.(gz|xz|zip)")) {
            throw new IOException("this archive is compressed; unpack it first");
        }
        if (name.endsWith(".sigmf")) {
            name = openArchive();
        }
        if (!name.endsWith(COLLECTION)) {
            return List.of(recording(name.replaceFirst("data$", "meta")));
        }
        if (!(SigmfHeader.object(parse(name).get("collection")).get("core:streams") instanceof List<?> streams)
                || streams.isEmpty()) {
            throw new IOException("the collection lists no recording under core:streams");
        }
        SampleLayout.channels(streams.size());
        List<SigmfHeader> all = new ArrayList<>();
        for (Object stream : streams) {
            // A name and a hash, as an object or, in older files, as a pair.
            Object named = stream instanceof List<?> pair && !pair.isEmpty()
                    ? pair.get(0)
                    : SigmfHeader.object(stream).get("name");
            all.add(recording(
                    String.valueOf(named).replaceFirst("(?s).*[/\\\\]", "").replace(META, "") + META));
        }
        // The spatial extension numbers the elements, whatever the order of the list.
        if (all.stream().allMatch(one -> one.element() >= 0)) {
            all.sort(Comparator.comparingInt(SigmfHeader::element));
        }
        return all;
    }

    /** Returns the name of its collection, or of its only recording. */
    private String openArchive() throws IOException {
        try (TarFile archive = new TarFile(path)) {
            for (TarArchiveEntry entry : archive.getEntries()) {
                String name = entry.getName().replaceFirst("(?s).*/", "");
                // macOS adds a hidden twin of each file.
                if (entry.isFile()
                        && !entry.isSparse()
                        && !name.startsWith("._")
                        && members.put(name, new SigmfHeader.Dataset(path, entry.getDataOffset(), entry.getSize()))
                                != null) {
                    throw new IOException("the archive has " + Faults.quoted(name) + " twice; unpack it, and name one");
                }
            }
        }
        List<String> collections = members.keySet().stream()
                .filter(name -> name.endsWith(COLLECTION))
                .toList();
        List<String> found = collections.isEmpty()
                ? members.keySet().stream().filter(name -> name.endsWith(META)).toList()
                : collections;
        if (found.size() != 1) {
            throw new IOException("the archive must hold one recording or one collection, but has " + found.size()
                    + "; unpack it, and name one");
        }
        return found.get(0);
    }

    private SigmfHeader recording(String name) throws IOException {
        Map<?, ?> meta = parse(name);
        return SigmfHeader.of(meta, find(SigmfHeader.datasetName(meta, name), "it holds the samples of " + name));
    }

    private SigmfHeader.Dataset find(String name, String purpose) throws IOException {
        if (!members.isEmpty()) {
            return Optional.ofNullable(members.get(name))
                    .orElseThrow(() -> new IOException("the archive lacks " + Faults.quoted(name) + "; " + purpose));
        }
        Path file = path.resolveSibling(name);
        read.add(file);
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, "no such file; " + purpose);
        }
        return new SigmfHeader.Dataset(file, 0, Files.size(file));
    }

    private Map<?, ?> parse(String name) throws IOException {
        SigmfHeader.Dataset meta = find(name, "it describes the samples");
        if (meta.size() > LARGEST) {
            throw new InputException(meta.file(), "the metadata may have at most " + LARGEST + " bytes");
        }
        try (InputStream in = Files.newInputStream(meta.file())) {
            in.skipNBytes(meta.offset());
            List<Object> values =
                    JSON.std.anySequenceFrom(in.readNBytes((int) meta.size())).readAll();
            if (values.size() != 1) {
                throw new InputException(meta.file(), "the metadata must be one JSON object");
            }
            return SigmfHeader.object(values.get(0));
        } catch (IOException e) {
            throw new InputException(
                    meta.file(),
                    "not JSON: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }
}
