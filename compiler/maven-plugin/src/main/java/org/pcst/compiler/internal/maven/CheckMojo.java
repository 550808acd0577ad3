package org.pcst.compiler.internal.maven;

import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.codehaus.plexus.build.BuildContext;

/** Reports the errors and warnings of the models, and writes nothing. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class CheckMojo extends CheckingMojo {
  @Inject
  public CheckMojo(BuildContext context) {
    super(context);
  }

  @Override
  void run() throws MojoFailureException {
    int count = load().size();
    failOnErrors();
    getLog().info("Checked " + count + (count == 1 ? " model" : " models"));
  }
}
