package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mtt4j.core.measurement.ImageBox;

/** How much of each box in a frame is hidden. The box that reaches lower in the picture is the nearer one. */
final class Cover {
    private Cover() {}

    private record Edges(Node node, double left, double top, double right, double bottom) {
        double area() {
            return (right - left) * (bottom - top);
        }
    }

    /** A sweep from left to right, so the cost follows the pairs that overlap in that direction. */
    static void measure(List<Node> nodes) {
        List<Edges> boxes = new ArrayList<>();
        for (Node node : nodes) {
            double[] box = ImageBox.bounds(node.place);
            boxes.add(new Edges(node, box[0], box[1], box[0] + box[2], box[1] + box[3]));
        }
        boxes.sort(Comparator.comparingDouble(Edges::left));
        for (int i = 0; i < boxes.size(); i++) {
            Edges one = boxes.get(i);
            for (int j = i + 1; j < boxes.size() && boxes.get(j).left < one.right; j++) {
                Edges other = boxes.get(j);
                double common = (Math.min(one.right, other.right) - other.left)
                        * Math.max(0, Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top));
                Edges behind = one.bottom < other.bottom ? one : other;
                if (dev.X.d("both", 0) > 0) { one.node.cover = Math.max(one.node.cover, common / one.area()); other.node.cover = Math.max(other.node.cover, common / other.area()); }
                behind.node.cover = Math.max(behind.node.cover, common > 0 ? common / behind.area() : 0);
            }
        }
    }
}
