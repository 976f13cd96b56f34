// The distinct places at which a part is worst off, and whether the mesh can be trusted there.
#pragma once

#include "fatlife/analysis/field.hpp"

namespace fatlife {

/// Up to `most` nodes, the worst first. Each is the worst of its surroundings, and every way
/// through the mesh to a worse node passes a place with under half its damage. Without cells, none
/// lies near a worse node; without positions too, they are simply the worst nodes.
std::vector<NodeIndex> find_hot_spots(const Mesh& mesh, const NodeLives& lives, std::size_t most);

Singularity singularity_at(const Mesh& mesh, const NodeLives& lives, NodeIndex node);

}  // namespace fatlife
