package judge.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Gives a class a method that puts its static fields back as they were at first. Thousands of pools
 * are made from one class, and each must behave as if it were the program's first.
 */
final class StaticResetter extends ClassVisitor implements Opcodes {
  /** The added method. */
  static final String RESET = "$reset";

  /** The method into which the initializer is moved. */
  static final String INITIALIZE = "$initialize";

  private final Map<String, Type> statics = new LinkedHashMap<>();
  private String className = "";
  private boolean resettable;
  private boolean hasInitializer;

  StaticResetter(ClassVisitor next) {
    super(ASM9, next);
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    className = name;
    resettable = (access & (ACC_INTERFACE | ACC_ENUM | ACC_SYNTHETIC)) == 0;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String descriptor, String signature, @Nullable Object constant) {
    boolean reset = resettable && (access & ACC_STATIC) != 0 && constant == null;
    if (reset) {
      statics.put(name, Type.getType(descriptor));
    }
    int unfrozen = reset ? access & ~ACC_FINAL : access;
    return super.visitField(unfrozen, name, descriptor, signature, constant);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    boolean moved = name.equals("<clinit>") && !statics.isEmpty();
    hasInitializer |= moved;
    return super.visitMethod(access, moved ? INITIALIZE : name, descriptor, signature, exceptions);
  }

  @Override
  public void visitEnd() {
    if (!statics.isEmpty()) {
      MethodVisitor reset = begin(RESET);
      statics.forEach(
          (name, type) -> {
            reset.visitInsn(zeroOf(type));
            reset.visitFieldInsn(PUTSTATIC, className, name, type.getDescriptor());
          });
      if (hasInitializer) {
        reset.visitMethodInsn(INVOKESTATIC, className, INITIALIZE, "()V", false);
      }
      end(reset);

      MethodVisitor first = begin("<clinit>");
      first.visitMethodInsn(INVOKESTATIC, className, RESET, "()V", false);
      first.visitLdcInsn(Type.getObjectType(className));
      String standIns = Type.getInternalName(JdkStandIns.class);
      first.visitMethodInsn(INVOKESTATIC, standIns, "initialized", "(Ljava/lang/Class;)V", false);
      end(first);
    }
    super.visitEnd();
  }

  private MethodVisitor begin(String name) {
    MethodVisitor method = super.visitMethod(ACC_STATIC, name, "()V", null, null);
    method.visitCode();
    return method;
  }

  private static void end(MethodVisitor method) {
    method.visitInsn(RETURN);
    method.visitMaxs(2, 0);
    method.visitEnd();
  }

  private static int zeroOf(Type type) {
    return switch (type.getSort()) {
      case Type.OBJECT, Type.ARRAY -> ACONST_NULL;
      case Type.LONG -> LCONST_0;
      case Type.FLOAT -> FCONST_0;
      case Type.DOUBLE -> DCONST_0;
      default -> ICONST_0;
    };
  }
}
