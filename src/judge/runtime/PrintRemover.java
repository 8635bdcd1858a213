package judge.runtime;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Takes whole {@code System.out.print...} statements out of a class, arguments and all. A debug
 * print of a policy's list takes linear time, and that is not what the cost test is about.
 */
public final class PrintRemover extends ClassVisitor implements Opcodes {
  /** The uses of the console are numbered in order. These begin a plain print statement. */
  private final BitSet statements;

  private int uses;

  private PrintRemover(ClassVisitor next, BitSet statements) {
    super(ASM9, next);
    this.statements = statements;
  }

  /** The first pass finds the statements, and the second leaves them out. */
  public static byte[] rewrite(byte[] classFile) {
    BitSet statements = new BitSet();
    ClassReader reader = new ClassReader(classFile);
    reader.accept(new PrintRemover(new ClassWriter(0), statements), ClassReader.EXPAND_FRAMES);
    ClassWriter writer = new ClassWriter(0);
    reader.accept(new PrintRemover(writer, statements), ClassReader.EXPAND_FRAMES);
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    return new Statements(super.visitMethod(access, name, descriptor, signature, exceptions));
  }

  /** Copies a method's instructions, except those of the print statements. */
  private final class Statements extends MethodVisitor {
    private final MethodVisitor next;

    /** The number of the use of the console whose print call has not been reached yet. */
    private @Nullable Integer open;

    Statements(MethodVisitor next) {
      super(ASM9, next);
      this.next = next;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (owner.equals("java/lang/System") && descriptor.equals("Ljava/io/PrintStream;")) {
        open = uses++;
        mv = statements.get(open) ? null : next;
      } else if (opcode == PUTFIELD || opcode == PUTSTATIC) {
        open = null;
      }
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
      open = opcode >= ISTORE ? null : open;
      super.visitVarInsn(opcode, variable);
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      open = descriptor.contains("Ljava/io/") ? null : open;
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      if (open != null && owner.equals("java/io/PrintStream")) {
        statements.set(open);
        if (mv == null) {
          mv = next;
          // A null replaces the result of printf. A NOP keeps two stack map frames apart.
          next.visitInsn(descriptor.endsWith("V") ? NOP : ACONST_NULL);
        }
        open = null;
      } else if (descriptor.contains("Ljava/io/")) {
        open = null;
      }
    }
  }
}
