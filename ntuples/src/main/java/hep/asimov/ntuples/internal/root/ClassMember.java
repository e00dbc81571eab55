package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.root.EntryFormat.Layout;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a TBranchElement holds: a whole object, or one member of a split class.
 *
 * @param index the member's place in its class; negative for a whole object
 * @param branchType ROOT's fType
 */
record ClassMember(String className, int checksum, int version, int index, int branchType) {
  private static final int OF_ONE_OBJECT = 0;
  private static final int OF_CLONES = 31;
  private static final int OF_COLLECTION = 41;

  // Codes of TVirtualStreamerInfo.
  private static final int CHAR_POINTER = 7;
  private static final int DOUBLE32 = 9;
  private static final int FLOAT16 = 19;
  private static final int FIXED_ARRAY = 20;
  private static final int POINTED_ARRAY = 40;
  private static final int FIRST_OBJECT = 60;
  private static final int TSTRING = 65;

  private static final Pattern VECTOR =
      Pattern.compile(
          "(?:std::|ROOT::VecOps::|ROOT::)?(?:vector|RVec|list|deque|set)<([\\w: ]+)(?:,.*llocator<.*)?>");

  EntryFormat format(Leaf leaf, ClassDescriptions classes) {
    if (index < 0) {
      return branchType <= OF_ONE_OBJECT
          ? ofType(className, Layout.STRING)
          : EntryFormat.unreadable(className);
    }
    boolean counted = branchType == OF_CLONES || branchType == OF_COLLECTION;
    if (!counted && branchType != OF_ONE_OBJECT) {
      return EntryFormat.unreadable("collection or object");
    }
    int code = leaf.code();
    if (code <= 0 || code >= FIRST_OBJECT) {
      if (counted) {
        return EntryFormat.unreadable("array of objects or arrays");
      }
      if (code == TSTRING) {
        return EntryFormat.text(Layout.STRING);
      }
      ClassDescriptions.Member member = described(classes);
      return member == null || leaf.length() > 1
          ? EntryFormat.unreadable("object")
          : ofType(member.typeName(), Layout.MEMBER_STRING);
    }
    if (code == CHAR_POINTER && !counted) {
      return EntryFormat.text(Layout.C_STRING);
    }
    int basic = code % FIXED_ARRAY;
    StoredNumber number = StoredNumber.ofCode(basic);
    if (basic == DOUBLE32 || basic == FLOAT16) {
      ClassDescriptions.Member member = described(classes);
      number = member == null ? null : PackedFloats.of(member.title(), basic == FLOAT16);
      if (number == null) {
        return EntryFormat.unreadable(PackedFloats.UNKNOWN);
      }
    }
    if (number == null) {
      return EntryFormat.unreadable("object");
    }
    if (code < POINTED_ARRAY) {
      return EntryFormat.of(number, leaf.length(), counted, code > FIXED_ARRAY);
    }
    return counted || leaf.length() > 1
        ? EntryFormat.unreadable(number.label() + "[][]")
        : new EntryFormat(number.label() + "[]", Layout.POINTED_ARRAY, number, 0);
  }

  private ClassDescriptions.@Nullable Member described(ClassDescriptions classes) {
    return classes.member(className, checksum, version, index);
  }

  private static EntryFormat ofType(String type, Layout ofString) {
    if (type.matches("(const )?(std::)?string")) {
      return EntryFormat.text(ofString);
    }
    if (type.equals("TString")) {
      return EntryFormat.text(Layout.STRING);
    }
    Matcher vector = VECTOR.matcher(type);
    StoredNumber number = vector.matches() ? StoredNumber.ofName(vector.group(1)) : null;
    return number == null
        ? EntryFormat.unreadable(type.isEmpty() ? "object" : type)
        : new EntryFormat(type, Layout.VECTOR, number, 0);
  }
}
