/**
 * The transform with sectors or uncertain LGD. A "year" is a value of a factor.
 *
 * <ol>
 *   <li>{@link SectorLoans} sorts the obligors by sector, each with its {@link LossLaw}. {@link
 *       SectorFactors} splits the sectors' correlations into common factors and an own part.
 *   <li>On a window, {@link SectorTransform} tabulates each sector over the years that {@link
 *       SectorGrids} chooses. It knows the obligors only as {@link SectorObligors}: for loans,
 *       {@link WindowedSector} sums the small ones into a series and multiplies the large ones in.
 *   <li>{@link MultiFactorTransform} smooths each table over its own part. {@link CommonAverage} is
 *       the mean of their {@link SectorProduct} over the common factors. Where those are several,
 *       {@link CommonSample} draws them until it meets a {@link SamplingGoal}.
 *   <li>{@link SectorYears} splits that average by one sector's year, which gives the
 *       contributions.
 * </ol>
 */
@NullMarked
package io.tailsheet.distribution.sectors;

import io.tailsheet.distribution.transform.LossLaw;
import org.jspecify.annotations.NullMarked;
