package io.tailspec.trino;

import static java.util.Objects.requireNonNull;

import io.airlift.slice.Slices;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.entries.Catalogue;
import io.trino.spi.block.Block;
import io.trino.spi.block.BlockBuilder;
import io.trino.spi.function.AccumulatorState;
import io.trino.spi.function.AccumulatorStateFactory;
import io.trino.spi.function.AccumulatorStateMetadata;
import io.trino.spi.function.AccumulatorStateSerializer;
import io.trino.spi.function.GroupedAccumulatorState;
import io.trino.spi.type.Type;
import io.trino.spi.type.VarbinaryType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The groups of one aggregate in one of Trino's operators, and the memory that they take. */
@AccumulatorStateMetadata(
    stateFactoryClass = GroupState.Factory.class,
    stateSerializerClass = GroupState.Serializer.class)
public final class GroupState implements GroupedAccumulatorState {
  private final boolean isOneOfMany;
  private @Nullable Group[] groups = new Group[1];
  private int current;
  private long bytes;

  /** Results are computed one at a time, so only the largest needs room. */
  private long workBytes;

  private @Nullable ByteBuffer received;

  private GroupState(boolean isOneOfMany) {
    this.isOneOfMany = isOneOfMany;
  }

  // Trino counted groups in longs before it did so in ints.
  @Override
  public void setGroupId(long group) {
    setGroupId(Math.toIntExact(group));
  }

  @Override
  public void ensureCapacity(long size) {
    ensureCapacity(Math.toIntExact(size));
  }

  /** Chooses the group that the next calls are about. */
  public void setGroupId(int group) {
    current = group;
  }

  /** Makes room for so many groups. */
  public void ensureCapacity(int size) {
    if (size > groups.length) {
      groups = Arrays.copyOf(groups, Math.max(size, groups.length + groups.length / 2));
    }
  }

  @Override
  public long getEstimatedSize() {
    return (long) Long.BYTES * groups.length + bytes + workBytes;
  }

  @Override
  public AccumulatorState copy() {
    GroupState copy = new GroupState(false);
    Group group = group();
    if (group != null) {
      try {
        Group twin = group.copy();
        copy.groups[0] = twin;
        copy.recount(twin);
      } catch (SQLException e) {
        throw Errors.toTrino(e);
      }
    }
    return copy;
  }

  boolean isOneOfMany() {
    return isOneOfMany;
  }

  @Nullable Group group() {
    return groups[current];
  }

  Group start(String function) {
    Group group = new Group(Catalogue.find(function, AggregateFunction.class).orElseThrow());
    groups[current] = group;
    return group;
  }

  /** To be called when a group may have changed its size. */
  void recount(Group group) {
    long now = group.retainedBytes();
    bytes += now - group.countedBytes;
    group.countedBytes = now;
    workBytes = Math.max(workBytes, group.workBytes());
  }

  /** The bytes that were last deserialized into this state. */
  ByteBuffer takeReceived() {
    ByteBuffer state = requireNonNull(received);
    received = null;
    return state;
  }

  /** Makes the states. */
  public static final class Factory implements AccumulatorStateFactory<GroupState> {
    /** For Trino. */
    public Factory() {}

    @Override
    public GroupState createSingleState() {
      return new GroupState(false);
    }

    @Override
    public GroupState createGroupedState() {
      return new GroupState(true);
    }
  }

  /** Writes a group for another node or for the disk. Trino deserializes it only to combine it. */
  public static final class Serializer implements AccumulatorStateSerializer<GroupState> {
    /** For Trino. */
    public Serializer() {}

    @Override
    public Type getSerializedType() {
      return VarbinaryType.VARBINARY;
    }

    @Override
    public void serialize(GroupState state, BlockBuilder out) {
      Group group = state.group();
      if (group == null) {
        out.appendNull();
        return;
      }
      try {
        getSerializedType().writeSlice(out, Slices.wrappedBuffer(group.toBytes()));
      } catch (SQLException e) {
        throw Errors.toTrino(e);
      }
    }

    @Override
    public void deserialize(Block block, int index, GroupState state) {
      state.received = getSerializedType().getSlice(block, index).toByteBuffer().slice();
    }
  }
}
