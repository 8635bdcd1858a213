package judge.runtime;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes a student's class call the {@link JdkStandIns}, and count its calls and the turns of its
 * loops. Line numbers and local variables are kept, so a debugger still works.
 */
public final class Rewriter extends ClassVisitor {
  /** Marks a class that has been rewritten. The grader lets no submission name it. */
  public interface Rewritten {}

  private static final String STAND_INS = Type.getInternalName(JdkStandIns.class);
  private static final String MARK = Type.getInternalName(Rewritten.class);

  /** The calls that have a stand-in, which takes the receiver, if any, as its first argument. */
  private static final Pattern REPLACED =
      Pattern.compile(
          String.join(
              "|",
              "java/lang/System\\.(exit|nanoTime|currentTimeMillis|getProperty)\\(.*",
              "java/util/Calendar\\.getInstance\\(\\).*",
              "java/lang/Runtime\\.(exit|halt)\\(.*",
              "java/lang/(Strict)?Math\\.random\\(.*",
              "java/lang/(Boolean\\.getBoolean|Integer\\.getInteger|Long\\.getLong)\\(.*",
              "java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V",
              "java/util/concurrent/ThreadLocalRandom\\.(nextInt\\(I*\\)I|nextDouble\\(\\)D)"));

  private static final String CLOCK = "Ljava/time/Clock;";
  private static final Set<String> GENERATORS =
      Set.of("java/util/Random", "java/util/SplittableRandom");

  /** The methods by which the kit calls a student's class. Each starts the count of turns anew. */
  private static final String ENTRANCES =
      "<init>|(pin|unpin|new|free)Page|flush\\w+|close\\w*|pickVictim|update|findFrame";

  private boolean isHelper;

  private Rewriter(ClassVisitor next) {
    super(Opcodes.ASM9, next);
  }

  /** Returns the rewritten class file. A file that is already rewritten is returned unchanged. */
  public static byte[] rewrite(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    if (List.of(reader.getInterfaces()).contains(MARK)) {
      return classFile;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(new Rewriter(new StaticResetter(writer)), 0);
    return writer.toByteArray();
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      String parent,
      String[] interfaces) {
    isHelper = !parent.startsWith("bufmgr/") && !name.equals("bufmgr/BufMgr");
    String[] marked = Arrays.copyOf(interfaces, interfaces.length + 1);
    marked[interfaces.length] = MARK;
    super.visit(version, access, name, signature, parent, marked);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    if (name.equals("finalize") && descriptor.equals("()V")) {
      return null; // the collector would call it on another thread, at any time
    }
    return new Instructions(
        super.visitMethod(access, name, descriptor, signature, exceptions),
        !isHelper && name.matches(ENTRANCES));
  }

  private static boolean isReplaced(String owner, String name, String descriptor) {
    return REPLACED.matcher(owner + "." + name + descriptor).matches();
  }

  private static boolean isPlainConstructor(String name, String descriptor) {
    return name.equals("<init>") && descriptor.equals("()V");
  }

  private static String withReceiver(String owner, String descriptor) {
    return "(L" + owner + ";" + descriptor.substring(1);
  }

  private static final class Instructions extends MethodVisitor {
    private final Set<Label> behind = new HashSet<>();
    private final boolean isEntrance;

    Instructions(MethodVisitor next, boolean isEntrance) {
      super(Opcodes.ASM9, next);
      this.isEntrance = isEntrance;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      // Calls count too: a loop in the JDK, such as a stream's, is seen only by its calls.
      call(isEntrance ? "enter" : "turn", "()V");
    }

    @Override
    public void visitLabel(Label label) {
      behind.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (behind.contains(target)) {
        call("turn", "()V");
      }
      super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (isReplaced(owner, name, descriptor)) {
        boolean isStatic = opcode == Opcodes.INVOKESTATIC;
        call(name, isStatic ? descriptor : withReceiver(owner, descriptor));
      } else if (owner.startsWith("java/time/") && (name + descriptor).startsWith("now()")) {
        call("clock", "()" + CLOCK);
        super.visitMethodInsn(
            opcode, owner, name, "(" + CLOCK + descriptor.substring(1), isInterface);
      } else if (isPlainConstructor(name, descriptor) && owner.equals("java/util/Date")) {
        call("currentTimeMillis", "()J");
        super.visitMethodInsn(opcode, owner, name, "(J)V", isInterface);
      } else if (isPlainConstructor(name, descriptor) && GENERATORS.contains(owner)) {
        call("seed", "()J");
        super.visitMethodInsn(opcode, owner, name, "(J)V", isInterface);
      } else {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      }
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      Object[] changed = arguments.clone();
      for (int i = 0; i < changed.length; i++) {
        if (changed[i] instanceof Handle to
            && isReplaced(to.getOwner(), to.getName(), to.getDesc())) {
          boolean isStatic = to.getTag() == Opcodes.H_INVOKESTATIC;
          String takes = isStatic ? to.getDesc() : withReceiver(to.getOwner(), to.getDesc());
          changed[i] = new Handle(Opcodes.H_INVOKESTATIC, STAND_INS, to.getName(), takes, false);
        }
      }
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, changed);
    }

    private void call(String standIn, String descriptor) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, STAND_INS, standIn, descriptor, false);
    }
  }
}
