package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The members of a group, by name. */
final class Links {
  private static final int SOFT_LINK = 2;

  private final OpenHdf5 file;
  private final Map<String, Long> addresses = new LinkedHashMap<>();

  Links(ObjectHeader group) throws IOException {
    file = group.file;
    for (Bytes table : group.all(ObjectHeader.SYMBOL_TABLE)) {
      addSymbols(file.address(table), file.address(table));
    }
    for (Bytes link : group.all(ObjectHeader.LINK)) {
      addLink(link);
    }
    for (Bytes info : group.all(ObjectHeader.LINK_INFO)) {
      info.skip(1);
      info.skip(8L * (info.uint8() & 1));
      long address = file.address(info);
      if (address != OpenHdf5.UNDEFINED) {
        addHeap(new FractalHeap(file, address), file.address(info));
      }
    }
  }

  Set<String> names() {
    return addresses.keySet();
  }

  /**
   * Null if there is none, or for a link by name, whose target is listed anyway or lies outside.
   */
  @Nullable ObjectHeader get(String name) throws IOException {
    long address = addresses.getOrDefault(name, OpenHdf5.UNDEFINED);
    return address == OpenHdf5.UNDEFINED ? null : new ObjectHeader(file, address);
  }

  private void addSymbols(long tree, long heap) throws IOException {
    Bytes head = file.signed("HEAP", heap, 8 + 2L * file.lengthBytes + file.addressBytes);
    head.skip(4);
    long size = file.length(head);
    head.skip(file.lengthBytes);
    Bytes names = Bytes.little(file.read(file.address(head), size));
    new BTrees(
            file,
            entry -> {
              entry.skip(file.lengthBytes);
              addSymbolNode(file.address(entry), names);
            })
        .walkVersion1(tree, file.lengthBytes);
  }

  private void addSymbolNode(long address, Bytes names) throws IOException {
    Bytes head = file.signed("SNOD", address, 8);
    head.skip(2);
    long size = file.lengthBytes + file.addressBytes + 24L;
    Bytes symbols = Bytes.little(file.read(address + 8, head.uint16() * size));
    while (symbols.remaining() > 0) {
      Bytes symbol = symbols.slice(size);
      names.seek(file.length(symbol));
      long target = file.address(symbol);
      put(OpenHdf5.name(names), symbol.int32() == SOFT_LINK ? OpenHdf5.UNDEFINED : target);
    }
  }

  /** The tree is in the order of the names' hashes, which would mean nothing to a reader. */
  private void addHeap(FractalHeap heap, long tree) throws IOException {
    new BTrees(
            file,
            entry -> {
              entry.skip(Integer.BYTES);
              addLink(heap.get(entry));
            })
        .walkVersion2(tree);
    Map<String, Long> sorted = new TreeMap<>(addresses);
    addresses.clear();
    addresses.putAll(sorted);
  }

  private void addLink(Bytes in) throws IOException {
    OpenHdf5.version(in, 1, "links");
    int flags = in.uint8();
    boolean hard = (flags & 8) == 0 || in.uint8() == 0;
    in.skip(2L * (flags & 4) + (flags & 0x10) / 0x10); // The order of creation, and the charset.
    String name = in.text(OpenHdf5.unsigned(in, 1 << (flags & 3)));
    put(name, hard ? file.address(in) : OpenHdf5.UNDEFINED);
  }

  private void put(String name, long address) throws FormatException {
    check(addresses.put(name, address) == null, "a group has a name twice");
    Limits.checkColumns(addresses.size());
  }
}
