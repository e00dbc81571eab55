package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;

/**
 * A data set's extent.
 *
 * @param most what it may grow to along each axis, or {@link OpenHdf5#UNDEFINED} for no limit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DataSpace(long[] shape, long[] most) {
  static DataSpace of(ObjectHeader object) throws IOException {
    Bytes in = object.one(ObjectHeader.SPACE);
    int version = OpenHdf5.version(in, 2, "data spaces");
    long[] shape = new long[in.uint8()];
    boolean growing = (in.uint8() & 1) != 0;
    in.skip(version == 1 ? 5 : 1);
    for (int axis = 0; axis < shape.length; axis++) {
      shape[axis] = object.file.length(in);
    }
    long[] most = new long[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      most[axis] = growing ? object.file.length(in) : shape[axis];
      check(
          shape[axis] >= 0 && (most[axis] == OpenHdf5.UNDEFINED || shape[axis] <= most[axis]),
          "a data set is larger than it may be");
    }
    return new DataSpace(shape, most);
  }
}
