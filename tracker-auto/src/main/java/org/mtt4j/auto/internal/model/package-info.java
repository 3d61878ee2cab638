/**
 * The typed model of a scene, its scans, and the form in which the search reads it. It uses no other package of this
 * module. Not part of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.model;

import org.jspecify.annotations.NullMarked;
